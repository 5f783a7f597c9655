#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "common/term/integer.hpp"
#include "common/term/pool.hpp"

namespace semlab::aneris {

struct Function;

/// A node of the network. Ips are literals, so nodes are numbered before a program runs.
using NodeId = std::uint32_t;
inline constexpr NodeId kSystemNode = 0;

/// A string longer than this ends the command at a limit.
inline constexpr std::size_t kMaxStringBytes = std::size_t{1} << 28U;

/// A value of AnerisLang in one word. Small integers, booleans, `()`, `None`, locations, handles
/// and closed functions are the word itself; the others refer to immutable objects.
///
/// A reference is counted or borrowed. Counts are not atomic, so the threads of a search share
/// borrowed references only, to objects whose fields are borrowed too.
class Value {
 public:
  enum class Kind : std::uint8_t {
    Integer,
    Boolean,
    Unit,
    String,
    Location,
    Socket,
    Address,  ///< Its fields are the ip and the port.
    Closure,  ///< Its fields are the closed function and what it captured.
    Pair,
    Inl,
    Inr,
  };

  static constexpr std::size_t kMaxFields = UINT16_MAX;

  /// `()`
  Value() = default;
  Value(const Value& other) : bits_(other.bits_) {
    if (isCounted()) {
      ++object()->references;
    }
  }
  Value(Value&& other) noexcept : bits_(std::exchange(other.bits_, kUnit)) {}
  Value& operator=(Value other) noexcept {
    std::swap(bits_, other.bits_);
    return *this;
  }
  // In a large unity file the compiler runs out of its budget for inlining before it gets here.
  [[gnu::always_inline]] ~Value() {
    if (isCounted() && --object()->references == 0) {
      destroy(object());
    }
  }

  static constexpr bool fitsSmall(std::int64_t number) {
    return number >= -(std::int64_t{1} << 62U) && number < (std::int64_t{1} << 62U);
  }
  /// Only if `fitsSmall(number)`.
  static Value small(std::int64_t number) {
    return Value((static_cast<std::uint64_t>(number) << 1U) | 1U);
  }
  static Value integer(const Integer& number);
  static Value boolean(bool truth) { return Value(truth ? kTrue : kFalse); }
  /// The two texts joined.
  static Value string(std::string_view text, std::string_view more = {});
  static Value location(NodeId node, std::uint32_t index) { return name(kLocation, node, index); }
  static Value socket(NodeId node, std::uint32_t index) { return name(kSocket, node, index); }
  static Value address(Value ip, Value port) {
    return ofTwo(Kind::Address, std::move(ip), std::move(port));
  }
  static Value pair(Value first, Value second) {
    return ofTwo(Kind::Pair, std::move(first), std::move(second));
  }
  static Value none() { return Value(kNone); }
  static Value inl(Value payload) {
    return payload.bits_ == kUnit ? none() : ofOne(Kind::Inl, std::move(payload));
  }
  static Value inr(Value payload) { return ofOne(Kind::Inr, std::move(payload)); }
  /// A function that captures nothing.
  static Value closed(const Function& function) {
    return Value(std::bit_cast<std::uint64_t>(&function) | kFunctionTag);
  }
  /// An object whose field `i` is `field(i)`, which must not throw.
  template <class Field>
  static Value compound(Kind kind, std::size_t count, Field field) {
    auto* made = new (pool::allocate(sizeof(Object) + (count * sizeof(Value))))
        Object{1, kind, 0, static_cast<std::uint16_t>(count)};
    for (std::size_t index = 0; index < count; ++index) {
      new (made->fields() + index) Value(field(index));
    }
    return Value(std::bit_cast<std::uint64_t>(made));
  }

  [[gnu::always_inline]] Kind kind() const { return isObject() ? object()->kind : kindOfWord(); }
  bool is(Kind expected) const { return kind() == expected; }
  bool isObject() const { return (bits_ & kTagMask & ~kBorrowedTag) == 0; }
  /// Only for an object: whether something else refers to it too.
  bool isShared() const { return !isCounted() || object()->references > 1; }
  bool isSmall() const { return (bits_ & 1U) != 0; }
  bool isTrue() const { return bits_ == kTrue; }
  bool isFalse() const { return bits_ == kFalse; }
  /// A location or a socket handle.
  bool isName() const { return (bits_ & 0xFFU) == kLocation || (bits_ & 0xFFU) == kSocket; }

  // Each of these is for values of its kind only.
  std::int64_t small() const { return static_cast<std::int64_t>(bits_) >> 1U; }
  Integer integer() const;
  std::string_view text() const;
  NodeId node() const { return static_cast<NodeId>(bits_ >> 40U); }
  std::uint32_t index() const { return static_cast<std::uint32_t>(bits_ >> 8U); }
  const Value& first() const { return object()->fields()[0]; }
  const Value& second() const { return object()->fields()[1]; }
  Value payload() const { return isObject() ? first() : Value(); }
  const Function& function() const {
    return *std::bit_cast<const Function*>((isObject() ? first().bits_ : bits_) - kFunctionTag);
  }
  const Value& captured(std::size_t index) const { return object()->fields()[index + 1]; }

  /// Empty for all but addresses, pairs, sums and closures that are objects.
  std::span<const Value> fields() const {
    return isObject() ? std::span<const Value>(object()->fields(), object()->fieldCount)
                      : std::span<const Value>();
  }
  /// Equal words are equal values; equal objects may have different words.
  std::uint64_t word() const { return bits_; }

  /// Only for an object: a reference that does not keep it alive.
  Value borrowed() const { return Value(bits_ | kBorrowedTag); }
  /// Spare bits of an object, for whoever made it.
  std::uint8_t marks() const { return object()->marks; }
  void setMarks(std::uint8_t marks) { object()->marks = marks; }

 private:
  friend class Constants;

  /// Followed by its fields, by an Integer, or by a length and bytes.
  struct alignas(8) Object {
    std::uint32_t references;
    Kind kind;
    std::uint8_t marks;
    std::uint16_t fieldCount;

    void* contents() { return this + 1; }
    Value* fields() { return static_cast<Value*>(contents()); }
  };

  // The low bits of a word: xx1 an integer, 000 a counted and 100 a borrowed object, 010 a
  // function, 110 the rest.
  static constexpr std::uint64_t kTagMask = 7;
  static constexpr std::uint64_t kFunctionTag = 2;
  static constexpr std::uint64_t kBorrowedTag = 4;
  static constexpr std::uint64_t kUnit = 0x06;
  static constexpr std::uint64_t kFalse = 0x0E;
  static constexpr std::uint64_t kTrue = 0x16;
  static constexpr std::uint64_t kNone = 0x1E;
  static constexpr std::uint64_t kLocation = 0x26;
  static constexpr std::uint64_t kSocket = 0x2E;

  explicit Value(std::uint64_t bits) : bits_(bits) {}

  static Value name(std::uint64_t tag, std::uint64_t node, std::uint64_t index) {
    return Value((node << 40U) | (index << 8U) | tag);
  }
  static Value ofOne(Kind kind, Value field) {
    return compound(kind, 1, [&](std::size_t) { return std::move(field); });
  }
  static Value ofTwo(Kind kind, Value first, Value second) {
    return compound(kind, 2, [&](std::size_t at) { return std::move(at == 0 ? first : second); });
  }
  /// Frees a structure of any depth without recursion.
  static void destroy(Object* dead) noexcept;
  static void destroyLeaf(Object* dead) noexcept;

  bool isCounted() const { return (bits_ & kTagMask) == 0; }
  Object* object() const { return std::bit_cast<Object*>(bits_ & ~kBorrowedTag); }
  Kind kindOfWord() const {
    if (isSmall()) {
      return Kind::Integer;
    }
    if ((bits_ & kTagMask) == kFunctionTag) {
      return Kind::Closure;
    }
    switch (bits_ & 0xFFU) {
      case kUnit: return Kind::Unit;
      case kNone: return Kind::Inl;
      case kLocation: return Kind::Location;
      case kSocket: return Kind::Socket;
      default: return Kind::Boolean;
    }
  }

  std::uint64_t bits_ = kUnit;
};

/// Keeps values alive for the threads that share them.
class Constants {
 public:
  /// `value`, with every reference in it borrowed from this.
  Value keep(Value value);

 private:
  void adopt(Value& reference);

  std::vector<Value> owners_;
};

/// Hashing and equality of addresses, as keys of a map.
struct ByAddress {
  std::size_t operator()(const Value& address) const;
  bool operator()(const Value& a, const Value& b) const;
};

}  // namespace semlab::aneris
