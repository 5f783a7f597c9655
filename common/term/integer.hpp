#pragma once

#include <gmpxx.h>

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace semlab {

/// An operation whose result would be longer than this ends the command at a limit.
inline constexpr std::size_t kMaxIntegerBits = std::size_t{1} << 27U;

/// An unbounded integer: inline exactly when it fits 64 bits, in GMP beyond.
/// Copies are cheap and may be shared between threads.
class Integer {
 public:
  Integer() = default;
  template <std::integral T>
  Integer(T value) : small_(static_cast<std::int64_t>(value)) {
    if (!std::in_range<std::int64_t>(+value)) {
      *this = Integer(mpz_class(static_cast<unsigned long>(value)));
    }
  }
  explicit Integer(mpz_class value);
  /// An optional sign, then digits of `base` (2 to 36) and nothing else.
  static std::optional<Integer> parse(std::string_view text, int base = 10);

  bool isSmall() const { return big_ == nullptr; }
  /// Only if `isSmall()`.
  std::int64_t small() const { return small_; }
  /// Only if not `isSmall()`.
  const mpz_class& big() const { return *big_; }
  mpz_class toMpz() const { return isSmall() ? mpz_class(small_) : *big_; }

  int sign() const { return isSmall() ? (small_ > 0 ? 1 : 0) - (small_ < 0 ? 1 : 0) : sgn(*big_); }
  /// Of the absolute value; 0 for zero.
  std::size_t bitLength() const;
  std::uint64_t hash() const;
  /// Digits above 9 are lower-case letters.
  std::string toString(int base = 10) const;

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    const bool fits = bothSmall(a, b) && !__builtin_add_overflow(a.small_, b.small_, &sum);
    return fits ? Integer(sum) : viaGmp(mpz_add, a, b);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t difference = 0;
    const bool fits = bothSmall(a, b) && !__builtin_sub_overflow(a.small_, b.small_, &difference);
    return fits ? Integer(difference) : viaGmp(mpz_sub, a, b);
  }
  friend Integer operator*(const Integer& a, const Integer& b);
  friend Integer operator-(const Integer& a) { return Integer(0) - a; }

  // Two's complement of unbounded width.
  friend Integer operator~(const Integer& a) { return Integer(-1) - a; }
  friend Integer operator&(const Integer& a, const Integer& b);
  friend Integer operator|(const Integer& a, const Integer& b);
  friend Integer operator^(const Integer& a, const Integer& b);
  /// A negative count shifts the other way; shifting right rounds down.
  friend Integer operator<<(const Integer& a, const Integer& count);
  friend Integer operator>>(const Integer& a, const Integer& count) { return a << -count; }

  // The divisor must not be zero: each language says for itself what that means.
  /// Rounds towards zero.
  friend Integer quotient(const Integer& a, const Integer& b);
  /// Has the sign of `a`.
  friend Integer remainder(const Integer& a, const Integer& b);
  /// SMT-LIB's `div`.
  friend Integer euclideanQuotient(const Integer& a, const Integer& b);
  /// SMT-LIB's `mod`: never negative.
  friend Integer euclideanRemainder(const Integer& a, const Integer& b);

  friend bool operator==(const Integer& a, const Integer& b) { return (a <=> b) == 0; }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return bothSmall(a, b) ? a.small_ <=> b.small_ : compareBig(a, b) <=> 0;
  }

 private:
  using GmpOperation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

  static bool bothSmall(const Integer& a, const Integer& b) { return a.isSmall() && b.isSmall(); }
  static Integer viaGmp(GmpOperation operation, const Integer& a, const Integer& b);
  static int compareBig(const Integer& a, const Integer& b);

  std::int64_t small_ = 0;
  std::shared_ptr<const mpz_class> big_;
};

/// An exact fraction. GMP's arithmetic keeps it in lowest terms.
using Rational = mpq_class;

/// The denominator must not be zero.
Rational makeRational(const Integer& numerator, const Integer& denominator = 1);
/// Reads `12`, `-1.25` or `2.5e-3` exactly.
std::optional<Rational> parseDecimal(std::string_view text);

}  // namespace semlab
