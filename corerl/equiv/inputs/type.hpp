#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <vector>

#include "common/term/integer.hpp"
#include "corerl/term/term.hpp"

namespace semlab::corerl::equiv {

/// A set of the kinds of term, whose bits are in term order.
using Kinds = std::uint16_t;
inline constexpr Kinds kIntegers = 1U << 0U;
inline constexpr Kinds kFloats = 1U << 1U;
inline constexpr Kinds kAtoms = 1U << 2U;
inline constexpr Kinds kReferences = 1U << 3U;
inline constexpr Kinds kFuns = 1U << 4U;
inline constexpr Kinds kPorts = 1U << 5U;
inline constexpr Kinds kPids = 1U << 6U;
inline constexpr Kinds kTuples = 1U << 7U;
inline constexpr Kinds kMaps = 1U << 8U;
inline constexpr Kinds kEmptyList = 1U << 9U;
inline constexpr Kinds kCells = 1U << 10U;
inline constexpr Kinds kBitstrings = 1U << 11U;
inline constexpr Kinds kNumbers = kIntegers | kFloats;
inline constexpr Kinds kLists = kEmptyList | kCells;
inline constexpr Kinds kHandles = kReferences | kPorts | kPids;

Kinds kindOf(Term term);

/// The terms of one kind that a Type admits.
struct Variety;

/// A set of terms, as a `-spec` describes it. Types may be cyclic.
struct Type {
  static constexpr std::size_t kUninhabited = std::numeric_limits<std::size_t>::max() / 2;

  std::vector<const Variety*> varieties;
  bool isAny = false;
  /// It has terms that semlab cannot describe: another module's opaque type, say.
  bool hasSecrets = false;
  const Type* element = nullptr;  ///< Set if these are just the proper lists of that type.
  /// How deep its flattest term is, of those that can be written down.
  std::size_t height = kUninhabited;
  std::vector<const Type*> members;  ///< Of a union, until `TypeTable::finish` merges them.

  Kinds kinds() const;
  /// Whether semlab can make a term of it.
  bool isInhabited() const { return height < kUninhabited; }
};

using Types = std::vector<const Type*>;

struct Variety {
  struct Field {
    const Type* key;
    const Type* value;
    bool isMandatory;
  };

  Kinds kind = 0;
  std::vector<const Type*> parts;  ///< Elements; head and tail; or parameters, then the result.
  bool hasAnyArity = false;        ///< Of a tuple or fun.
  std::optional<Integer> least;
  std::optional<Integer> most;
  Term atom = Term::none();  ///< No term for all atoms.
  std::size_t bits = 0;      ///< A bitstring has this many, and any multiple of `unit` more.
  std::size_t unit = 1;
  std::vector<Field> fields;  ///< Of a map. A key belongs to the first that admits it.

  std::size_t height() const;
  bool isInhabited() const { return height() < Type::kUninhabited; }
};

/// Makes and owns types.
class TypeTable {
 public:
  Type& add(Type type = {}) { return types_.emplace_back(std::move(type)); }
  const Type* single(Variety variety);
  const Type* either(std::vector<const Type*> members);
  const Type* range(std::optional<Integer> least, std::optional<Integer> most);
  const Type* atom(std::string_view name);
  const Type* cell(const Type* head, const Type* tail);
  const Type* listOf(const Type* element);
  /// What may follow an element in a list of `element` that ends in `end`.
  const Type* tailOf(const Type* element, const Type* end);
  /// Call it once all types are made, and before any is used.
  void finish();

  std::size_t size() const { return types_.size(); }

 private:
  void mergeUnions();
  void findHeights();

  std::deque<Type> types_;
  std::deque<Variety> varieties_;
};

/// Types that the checker itself needs.
struct BasicTypes {
  const Type* any;
  const Type* list;
  const Type* notList;  ///< All but the proper lists.
  const Type* integer;
  const Type* real;
  const Type* boolean;
  const Type* exceptionClass;
  const Type* tupleOrFalse;
  const Type* map;
  const Type* bitstring;
};

const BasicTypes& basicTypes();

}  // namespace semlab::corerl::equiv
