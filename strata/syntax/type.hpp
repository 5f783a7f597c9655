#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "common/system/function_ref.hpp"
#include "common/term/ref.hpp"
#include "common/term/symbol.hpp"

namespace semlab::strata {

struct Function;
struct TypeConstructor;
struct TypeNode;

/// Synonyms and inference can double a type at each step, so its parts are counted as written out.
inline constexpr std::size_t kMaxTypeSize = 20'000;

/// Thrown for a type of more than `kMaxTypeSize` parts.
struct TypeTooLarge final : Inconclusive {
  TypeTooLarge();
};

enum class TypeKind {
  Bool,
  Int,
  Real,
  String,
  Regex,
  BitVector,
  Map,
  Sequence,
  Arrow,
  Declared,  ///< An abstract type or a datatype. Synonyms are expanded as they are read.
  Variable,  ///< A type parameter.
  Meta,      ///< Stands for a type during inference.
};

/// A monomorphic type: the definition's LMonoTy.
class Type {
 public:
  Type() = default;

  /// One of the five types that take no argument.
  static const Type& base(TypeKind kind);
  static const Type& boolean() { return base(TypeKind::Bool); }
  static const Type& integer() { return base(TypeKind::Int); }
  static Type bitVector(std::uint32_t width);
  static Type map(Type key, Type value);
  static Type sequence(Type element);
  static Type arrow(Type from, Type to);
  static Type declared(const TypeConstructor& constructor, std::vector<Type> arguments);
  static Type variable(Symbol name);
  static Type meta(std::uint32_t number);

  /// The same type, remembering the synonym by which it was written.
  Type knownAs(Symbol alias) const;
  Type withArguments(std::vector<Type> arguments) const;

  explicit operator bool() const { return static_cast<bool>(node_); }
  const TypeNode* operator->() const { return node_.get(); }
  const TypeNode* node() const { return node_.get(); }
  bool is(TypeKind kind) const;
  bool isDatatype() const;
  /// Whether the two are equal apart from their arguments.
  bool sameHead(const Type& other) const;
  friend bool operator==(const Type& a, const Type& b);

 private:
  explicit Type(TypeNode node);

  Ref<const TypeNode> node_;
};

struct TypeNode final : Node {
  explicit TypeNode(TypeKind which, std::vector<Type> given = {})
      : kind(which), arguments(std::move(given)) {}

  TypeKind kind;
  std::vector<Type> arguments;
  std::uint32_t number = 0;  ///< The width of a bit vector, or which meta variable this is.
  Symbol name;               ///< Of a variable.
  const TypeConstructor* constructor = nullptr;
  Symbol alias;
  bool ground = true;  ///< Free of variables of either kind.
  std::size_t size = 1;
  std::uint64_t hash = 0;
};

struct TypeHash {
  std::size_t operator()(const Type& type) const { return type->hash; }
};

inline bool Type::is(TypeKind kind) const { return node_->kind == kind; }

/// A parameter, a field or a bound variable.
struct TypedName {
  Symbol name;
  Type type;
};

/// One case of a datatype, with the functions generated for it.
struct Constructor {
  Symbol name;
  Span span;
  std::vector<TypedName> fields;
  const Function* builder = nullptr;
  const Function* tester = nullptr;
  std::vector<const Function*> accessors;  ///< The unchecked ones.
};

/// What a type declaration introduces.
struct TypeConstructor {
  enum class Kind { Abstract, Synonym, Datatype };

  Kind kind = Kind::Abstract;
  std::size_t number = 0;  ///< Its place among the types of its module.
  bool isLocal = false;    ///< Then others may have its name.
  Symbol name;
  Span span;
  std::vector<Symbol> parameters;
  Type synonym;
  std::vector<Constructor> constructors;
  /// The first of the mutually recursive datatypes that this one is declared with.
  const TypeConstructor* group = nullptr;
};

/// Replaces each variable of either kind.
Type mapVariables(const Type& type, FunctionRef<Type(const Type&)> replace);
Type substitute(const Type& type, const std::vector<Symbol>& parameters,
                const std::vector<Type>& arguments);
/// The types of a constructor's fields in one instance of its datatype.
std::vector<Type> fieldTypes(const Type& datatype, const Constructor& constructor);
/// Whether `test` holds of the type, of an argument or of a field of a datatype in it, at any
/// depth.
bool involves(const Type& type, FunctionRef<bool(const Type&)> test);
bool involvesFunctions(const Type& type);
/// What is left of a type after all its arrows.
Type finalResult(Type type);
/// A boolean, number, bit vector or string.
bool isScalar(const Type& type);

}  // namespace semlab::strata
