#include "common/term/integer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

#include "common/source/diagnostic.hpp"
#include "common/term/hash.hpp"

namespace semlab {
namespace {

/// Lets GMP read an Integer of either size without allocating.
class GmpView {
 public:
  explicit GmpView(const Integer& value) {
    if (value.isSmall()) {
      const auto bits = static_cast<mp_limb_t>(value.small());
      limb_ = value.small() < 0 ? 0 - bits : bits;
      number_ = mpz_roinit_n(&storage_, &limb_, value.sign());
    } else {
      number_ = value.big().get_mpz_t();
    }
  }
  GmpView(const GmpView&) = delete;
  GmpView& operator=(const GmpView&) = delete;

  mpz_srcptr get() const { return number_; }

 private:
  mp_limb_t limb_ = 0;
  __mpz_struct storage_{};
  mpz_srcptr number_;
};

void checkIntegerSize(const Integer& bits) {
  if (bits > kMaxIntegerBits) {
    limitReached({}, fmt::format("an integer grew past the limit of {} bits", kMaxIntegerBits));
  }
}

bool isDigitOfBase(char digit, int base) {
  const int lower = digit | 0x20;
  return (digit >= '0' && digit <= '9' && digit - '0' < base) ||
         (lower >= 'a' && lower <= 'z' && lower - 'a' + 10 < base);
}

}  // namespace

Integer::Integer(mpz_class value) {
  if (value.fits_slong_p()) {
    small_ = value.get_si();
  } else {
    big_ = std::make_shared<const mpz_class>(std::move(value));
  }
}

std::optional<Integer> Integer::parse(std::string_view text, int base) {
  const bool negative = text.starts_with('-');
  const std::string_view digits = text.substr(negative || text.starts_with('+') ? 1 : 0);
  const auto isDigit = [base](char digit) { return isDigitOfBase(digit, base); };
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), isDigit)) {
    return std::nullopt;
  }
  std::int64_t small = 0;
  const bool fits = std::from_chars(digits.begin(), digits.end(), small, base).ec == std::errc{};
  if (!fits) {
    // Converting would take minutes before the result could be refused.
    const std::size_t significant = digits.size() - digits.find_first_not_of('0');
    checkIntegerSize((significant - 1) * (std::bit_width(static_cast<unsigned>(base)) - 1));
  }
  const Integer magnitude = fits ? Integer(small) : Integer(mpz_class(std::string(digits), base));
  return negative ? -magnitude : magnitude;
}

std::size_t Integer::bitLength() const {
  return sign() == 0 ? 0 : mpz_sizeinbase(GmpView(*this).get(), 2);
}

std::uint64_t Integer::hash() const {
  if (isSmall()) {
    return hashCombine(0, static_cast<std::uint64_t>(small_));
  }
  const auto* limbs = reinterpret_cast<const char*>(mpz_limbs_read(big_->get_mpz_t()));
  const std::size_t bytes = mpz_size(big_->get_mpz_t()) * sizeof(mp_limb_t);
  return hashCombine(hashBytes({limbs, bytes}), sign() < 0 ? 1 : 0);
}

std::string Integer::toString(int base) const {
  if (!isSmall()) {
    return big_->get_str(base);
  }
  std::array<char, 65> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), small_, base).ptr};
}

Integer Integer::viaGmp(GmpOperation operation, const Integer& a, const Integer& b) {
  mpz_class result;
  operation(result.get_mpz_t(), GmpView(a).get(), GmpView(b).get());
  return Integer(std::move(result));
}

int Integer::compareBig(const Integer& a, const Integer& b) {
  return mpz_cmp(GmpView(a).get(), GmpView(b).get());
}

Integer operator*(const Integer& a, const Integer& b) {
  std::int64_t product = 0;
  if (Integer::bothSmall(a, b) && !__builtin_mul_overflow(a.small_, b.small_, &product)) {
    return product;
  }
  checkIntegerSize(a.bitLength() + b.bitLength());
  return Integer::viaGmp(mpz_mul, a, b);
}

Integer operator&(const Integer& a, const Integer& b) {
  return Integer::bothSmall(a, b) ? Integer(a.small_ & b.small_) : Integer::viaGmp(mpz_and, a, b);
}

Integer operator|(const Integer& a, const Integer& b) {
  return Integer::bothSmall(a, b) ? Integer(a.small_ | b.small_) : Integer::viaGmp(mpz_ior, a, b);
}

Integer operator^(const Integer& a, const Integer& b) {
  return Integer::bothSmall(a, b) ? Integer(a.small_ ^ b.small_) : Integer::viaGmp(mpz_xor, a, b);
}

Integer operator<<(const Integer& a, const Integer& count) {
  if (a.sign() == 0) {
    return a;
  }
  const Integer length = Integer(a.bitLength()) + count;
  if (length <= 0) {
    return a.sign() < 0 ? -1 : 0;
  }
  checkIntegerSize(length);
  const std::int64_t distance = count.small();
  if (a.isSmall() && length < 64) {
    return distance < 0 ? a.small() >> -distance : a.small() << distance;
  }
  mpz_class result;
  const auto shift = distance < 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp;
  shift(result.get_mpz_t(), GmpView(a).get(), static_cast<mp_bitcnt_t>(std::abs(distance)));
  return Integer(std::move(result));
}

// Dividing the least 64-bit number by -1 overflows, so that divisor goes to GMP.
Integer quotient(const Integer& a, const Integer& b) {
  return Integer::bothSmall(a, b) && b.small_ != -1 ? Integer(a.small_ / b.small_)
                                                    : Integer::viaGmp(mpz_tdiv_q, a, b);
}

Integer remainder(const Integer& a, const Integer& b) {
  return Integer::bothSmall(a, b) && b.small_ != -1 ? Integer(a.small_ % b.small_)
                                                    : Integer::viaGmp(mpz_tdiv_r, a, b);
}

Integer euclideanQuotient(const Integer& a, const Integer& b) {
  return quotient(a - euclideanRemainder(a, b), b);
}

Integer euclideanRemainder(const Integer& a, const Integer& b) {
  Integer truncated = remainder(a, b);
  if (truncated.sign() >= 0) {
    return truncated;
  }
  return b.sign() < 0 ? truncated - b : truncated + b;
}

Rational makeRational(const Integer& numerator, const Integer& denominator) {
  Rational fraction(numerator.toMpz(), denominator.toMpz());
  fraction.canonicalize();
  return fraction;
}

std::optional<Rational> parseDecimal(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  const std::optional<Integer> exponent =
      mark == std::string_view::npos ? Integer(0) : Integer::parse(text.substr(mark + 1));
  std::string digits(text.substr(0, mark));
  std::size_t decimals = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    decimals = digits.size() - point;
  }
  const std::optional<Integer> significand = Integer::parse(digits);
  if (!significand || !exponent) {
    return std::nullopt;
  }
  const Integer scale = *exponent - decimals;
  const Integer places = scale.sign() < 0 ? -scale : scale;
  checkIntegerSize(places * 4);
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(places.small()));
  return scale.sign() < 0 ? makeRational(*significand, Integer(power))
                          : makeRational(*significand * Integer(power));
}

}  // namespace semlab
