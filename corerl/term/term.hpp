#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "common/term/symbol.hpp"

namespace semlab::corerl {

using Word = std::uint64_t;

/// What a box holds. Those before `Positive` hold terms, which the collector follows.
enum class Box : Word {
  Tuple,     ///< The elements.
  Map,       ///< A tree node: size, key, value, left, right.
  Closure,   ///< The address of a FunctionInfo, then the captured values.
  External,  ///< Module, name, arity.
  Bits,      ///< A Buffer, then offset and size in bits.
  Token,     ///< The third variable of a handler: class and unbuilt stack trace.
  Positive,  ///< GMP limbs.
  Negative,
  Float,
  Buffer,     ///< The number of bits in use, then bytes.
  Reference,  ///< A number.
  Pid,        ///< Nothing: there is one process.
};

/// What terms know of the code of a closure.
struct FunctionInfo {
  Symbol module;
  Symbol name;
  std::uint32_t arity = 0;
  std::uint32_t index = 0;  ///< Tells the functions of one module apart, and orders them.
};

/// An Erlang value in one word: an immediate, or a pointer into a Heap. Terms are immutable and
/// copied freely; `==` compares the words, and order.hpp the values.
///
///     ..00  integer of 62 bits      0011  atom      1011  []      1111  no term
///     .p01  list cell               0111  header of a box
///     .p10  box                     p is set if the heap is permanent
class Term {
 public:
  static constexpr std::int64_t kMaxSmall = (std::int64_t{1} << 61) - 1;
  static constexpr std::int64_t kMinSmall = -kMaxSmall - 1;
  static constexpr Word kCellTag = 1;
  static constexpr Word kBoxTag = 2;
  static constexpr Word kPermanentBit = 4;

  /// The integer 0.
  constexpr Term() = default;
  static constexpr Term fromBits(Word bits) { return Term(bits); }
  static constexpr bool fitsSmall(std::int64_t n) { return n >= kMinSmall && n <= kMaxSmall; }
  static constexpr Term small(std::int64_t n) { return Term(static_cast<Word>(n) << 2U); }
  static constexpr Term count(std::size_t n) { return Term(n << 2U); }
  static constexpr Term nil() { return Term(0b1011); }
  /// Not a value: what a look-up gives when it finds nothing.
  static constexpr Term none() { return Term(0b1111); }
  static Term atom(Symbol name) { return Term(name.bits() | 0b0011U); }
  static Term atom(std::string_view name) { return atom(Symbol(name)); }
  static Term boolean(bool truth);
  /// An aligned address looks like a small integer, so the collector leaves it alone.
  static Term address(const void* target) { return Term(std::bit_cast<Word>(target)); }
  static constexpr Term header(Box box, std::size_t words) {
    return Term(words << 8U | static_cast<Word>(box) << 4U | 0b0111U);
  }

  constexpr Word bits() const { return bits_; }
  friend constexpr bool operator==(Term a, Term b) = default;

  constexpr bool isSmall() const { return (bits_ & 3U) == 0; }
  constexpr bool isCons() const { return (bits_ & 3U) == kCellTag; }
  constexpr bool isBoxed() const { return (bits_ & 3U) == kBoxTag; }
  constexpr bool isAtom() const { return (bits_ & 15U) == 0b0011; }
  constexpr bool isHeader() const { return (bits_ & 15U) == 0b0111; }
  constexpr bool isNil() const { return *this == nil(); }
  constexpr bool isNone() const { return *this == none(); }
  constexpr bool isImmediate() const { return ((bits_ + 1) & 2U) == 0; }
  /// Whether it points into the heap of a machine.
  constexpr bool isCollected() const { return ((bits_ - 1) & 6U) == 0; }
  constexpr bool isList() const { return isCons() || isNil(); }
  bool is(Box kind) const { return isBoxed() && box() == kind; }
  bool isTuple() const { return is(Box::Tuple); }
  bool isTuple(std::size_t arity) const {
    return isBoxed() && cells()[0] == header(Box::Tuple, arity);
  }
  bool isMap() const { return is(Box::Map); }
  bool isFloat() const { return is(Box::Float); }
  bool isBig() const { return is(Box::Positive) || is(Box::Negative); }
  bool isInteger() const { return isSmall() || isBig(); }
  bool isNumber() const { return isInteger() || isFloat(); }
  bool isFunction() const { return is(Box::Closure) || is(Box::External); }
  bool isBitstring() const { return is(Box::Bits); }
  bool isBinary() const { return isBitstring() && (*this)[2].asSmall() % 8 == 0; }
  bool isBoolean() const;

  constexpr std::int64_t asSmall() const { return static_cast<std::int64_t>(bits_) >> 2; }
  constexpr std::size_t asCount() const { return bits_ >> 2U; }
  Symbol asAtom() const { return Symbol::fromBits(bits_ & ~Word{15}); }
  double asFloat() const { return std::bit_cast<double>((*this)[0].bits_); }
  template <class T>
  const T* asAddress() const {
    return std::bit_cast<const T*>(bits_);
  }
  Term head() const { return cells()[0]; }
  Term tail() const { return cells()[1]; }

  /// The words that a list cell or a box takes, a box's header first.
  Term* cells() const { return std::bit_cast<Term*>(bits_ & ~Word{7}); }
  Box box() const { return cells()[0].headerBox(); }
  /// The words of a box after its header: for a tuple, its arity.
  std::size_t size() const { return cells()[0].headerSize(); }
  Term operator[](std::size_t index) const { return cells()[index + 1]; }
  std::span<const Term> elements() const { return {cells() + 1, size()}; }

  const FunctionInfo& closureInfo() const { return *(*this)[0].asAddress<FunctionInfo>(); }
  std::span<const Term> captured() const { return elements().subspan(1); }
  std::size_t functionArity() const {
    return box() == Box::Closure ? closureInfo().arity : (*this)[2].asCount();
  }

  constexpr Box headerBox() const { return static_cast<Box>(bits_ >> 4U & 15U); }
  constexpr std::size_t headerSize() const { return bits_ >> 8U; }

 private:
  constexpr explicit Term(Word bits) : bits_(bits) {}

  Word bits_ = 0;
};

using Terms = std::span<const Term>;

/// In characters.
inline constexpr std::size_t kMaxAtomLength = 255;

inline const Term kTrue = Term::atom("true");
inline const Term kFalse = Term::atom("false");
inline const Term kOk = Term::atom("ok");
inline const Term kError = Term::atom("error");
inline const Term kExit = Term::atom("exit");
inline const Term kThrow = Term::atom("throw");
inline const Term kUndefined = Term::atom("undefined");
inline const Term kBadarg = Term::atom("badarg");
inline const Term kAll = Term::atom("all");

inline Term Term::boolean(bool truth) { return truth ? kTrue : kFalse; }
inline bool Term::isBoolean() const { return *this == kTrue || *this == kFalse; }

/// An exception of class `error`, on its way from an operation on terms to the machine.
struct ErlangError {
  Term reason;
};

[[noreturn]] void badarg();
[[noreturn]] void badarith();
[[noreturn]] void systemLimit();

/// Raises `badarg` unless `condition` holds.
inline void require(bool condition) {
  if (!condition) [[unlikely]] {
    badarg();
  }
}

}  // namespace semlab::corerl
