#include "corerl/term/number.hpp"

#include <gmpxx.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>

#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

constexpr double kTwoToThe53 = 9007199254740992.0;
constexpr double kTwoToThe64 = 18446744073709551616.0;

using GmpOperation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

// Results are computed here and then copied to the heap, so GMP seldom allocates.
mpz_ptr scratchInteger() {
  thread_local mpz_class scratch;
  return scratch.get_mpz_t();
}

bool bothSmall(Term a, Term b) { return a.isSmall() && b.isSmall(); }

bool bothIntegers(Term a, Term b) { return a.isInteger() && b.isInteger(); }

Term viaGmp(Heap& heap, GmpOperation operation, Term a, Term b) {
  if (!bothIntegers(a, b)) {
    badarith();
  }
  mpz_ptr result = scratchInteger();
  operation(result, BigView(a).get(), BigView(b).get());
  return makeInteger(heap, result);
}

double floatOperand(Term number) {
  const double value = toDouble(number);
  if (!std::isfinite(value)) {
    badarith();
  }
  return value;
}

Term shift(Heap& heap, Term a, Term count, int direction) {
  if (!bothIntegers(a, count)) {
    badarith();
  }
  constexpr auto kTooFar = static_cast<std::int64_t>(64 * (kMaxLimbs + 1));
  const std::int64_t left =
      direction *
      (count.isSmall() ? std::clamp(count.asSmall(), -kTooFar, kTooFar) : signOf(count) * kTooFar);
  if (a.isSmall() && left <= 0) {
    return Term::small(a.asSmall() >> std::min<std::int64_t>(-left, 63));
  }
  std::int64_t product = 0;
  if (a.isSmall() && left < 62 &&
      !__builtin_mul_overflow(a.asSmall(), std::int64_t{1} << left, &product)) {
    return makeInteger(heap, product);
  }
  const auto operation = left < 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp;
  operation(scratchInteger(), BigView(a).get(), static_cast<mp_bitcnt_t>(std::abs(left)));
  return makeInteger(heap, scratchInteger());
}

template <class Number>
int threeWay(Number a, Number b) {
  return static_cast<int>(a > b) - static_cast<int>(a < b);
}

int digitValue(char digit) {
  if (digit >= '0' && digit <= '9') {
    return digit - '0';
  }
  const int lower = digit | 0x20;
  return lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : 36;
}

std::size_t skipSign(std::string_view text, std::size_t at) {
  return at < text.size() && (text[at] == '+' || text[at] == '-') ? at + 1 : at;
}

std::size_t skipDigits(std::string_view text, std::size_t at, int base = 10) {
  while (at < text.size() && digitValue(text[at]) < base) {
    ++at;
  }
  return at;
}

/// `digits` with the decimal point after the first `point` of them.
std::string withPoint(const std::string& digits, int point) {
  if (point <= 0) {
    return "0." + std::string(static_cast<std::size_t>(-point), '0') + digits;
  }
  const auto whole = static_cast<std::size_t>(point);
  return whole >= digits.size() ? digits + std::string(whole - digits.size(), '0') + ".0"
                                : digits.substr(0, whole) + "." + digits.substr(whole);
}

}  // namespace

BigView::BigView(Term integer) {
  if (integer.isSmall()) {
    smallLimb_ = static_cast<mp_limb_t>(std::abs(integer.asSmall()));
    mpz_roinit_n(&value_, &smallLimb_, signOf(integer));
  } else {
    noteWork(integer.size());
    mpz_roinit_n(&value_, reinterpret_cast<const mp_limb_t*>(integer.cells() + 1),
                 static_cast<mp_size_t>(integer.size()) * signOf(integer));
  }
}

Term makeInteger(Heap& heap, mpz_srcptr value) {
  if (mpz_fits_slong_p(value) != 0 && Term::fitsSmall(mpz_get_si(value))) {
    return Term::small(mpz_get_si(value));
  }
  const std::size_t limbs = mpz_size(value);
  if (limbs > kMaxLimbs) {
    systemLimit();
  }
  const Term result = heap.box(mpz_sgn(value) < 0 ? Box::Negative : Box::Positive, limbs);
  std::memcpy(static_cast<void*>(result.cells() + 1), mpz_limbs_read(value), limbs * sizeof(Word));
  return result;
}

Term makeInteger(Heap& heap, std::int64_t value) {
  if (Term::fitsSmall(value)) {
    return Term::small(value);
  }
  const auto bits = static_cast<Word>(value);
  return value < 0 ? heap.box(Box::Negative, {Term::fromBits(0 - bits)}) : makeUnsigned(heap, bits);
}

Term makeUnsigned(Heap& heap, std::uint64_t value) {
  return value <= Term::kMaxSmall ? Term::count(value)
                                  : heap.box(Box::Positive, {Term::fromBits(value)});
}

Term makeFloat(Heap& heap, double value) {
  if (!std::isfinite(value)) {
    badarith();
  }
  return heap.box(Box::Float, {Term::fromBits(std::bit_cast<Word>(value))});
}

Term integerFromFloat(Heap& heap, double whole) {
  if (std::abs(whole) < kTwoToThe53) {
    return Term::small(static_cast<std::int64_t>(whole));
  }
  mpz_set_d(scratchInteger(), whole);
  return makeInteger(heap, scratchInteger());
}

double toDouble(Term number) {
  if (number.isSmall()) {
    return static_cast<double>(number.asSmall());
  }
  if (number.isFloat()) {
    return number.asFloat();
  }
  if (!number.isBig()) {
    badarith();
  }
  // Limb by limb as the BEAM does it, which is not always the nearest float.
  double value = 0;
  for (std::size_t limb = number.size(); limb-- > 0 && std::isfinite(value);) {
    value = value * kTwoToThe64 + static_cast<double>(number[limb].bits());
  }
  return value * signOf(number);
}

int signOf(Term integer) {
  if (integer.isSmall()) {
    return threeWay<std::int64_t>(integer.asSmall(), 0);
  }
  return integer.box() == Box::Negative ? -1 : 1;
}

int compareNumbers(Term a, Term b) {
  if (a.isFloat()) {
    return b.isFloat() ? threeWay(a.asFloat(), b.asFloat()) : -compareNumbers(b, a);
  }
  const BigView integer(a);
  return threeWay(b.isFloat() ? mpz_cmp_d(integer.get(), b.asFloat())
                              : mpz_cmp(integer.get(), BigView(b).get()),
                  0);
}

Term add(Heap& heap, Term a, Term b) {
  if (bothSmall(a, b)) {
    return makeInteger(heap, a.asSmall() + b.asSmall());
  }
  return bothIntegers(a, b) ? viaGmp(heap, mpz_add, a, b)
                            : makeFloat(heap, floatOperand(a) + floatOperand(b));
}

Term subtract(Heap& heap, Term a, Term b) {
  if (bothSmall(a, b)) {
    return makeInteger(heap, a.asSmall() - b.asSmall());
  }
  return bothIntegers(a, b) ? viaGmp(heap, mpz_sub, a, b)
                            : makeFloat(heap, floatOperand(a) - floatOperand(b));
}

Term multiply(Heap& heap, Term a, Term b) {
  std::int64_t product = 0;
  if (bothSmall(a, b) && !__builtin_mul_overflow(a.asSmall(), b.asSmall(), &product)) {
    return makeInteger(heap, product);
  }
  return bothIntegers(a, b) ? viaGmp(heap, mpz_mul, a, b)
                            : makeFloat(heap, floatOperand(a) * floatOperand(b));
}

Term divide(Heap& heap, Term a, Term b) {
  return makeFloat(heap, floatOperand(a) / floatOperand(b));
}

Term quotient(Heap& heap, Term a, Term b) {
  if (b == Term::small(0)) {
    badarith();
  }
  return bothSmall(a, b) ? makeInteger(heap, a.asSmall() / b.asSmall())
                         : viaGmp(heap, mpz_tdiv_q, a, b);
}

Term remainder(Heap& heap, Term a, Term b) {
  if (b == Term::small(0)) {
    badarith();
  }
  return bothSmall(a, b) ? Term::small(a.asSmall() % b.asSmall()) : viaGmp(heap, mpz_tdiv_r, a, b);
}

Term negate(Heap& heap, Term a) {
  return a.isFloat() ? makeFloat(heap, -a.asFloat()) : subtract(heap, Term::small(0), a);
}

Term bitwiseAnd(Heap& heap, Term a, Term b) {
  return bothSmall(a, b) ? Term::fromBits(a.bits() & b.bits()) : viaGmp(heap, mpz_and, a, b);
}

Term bitwiseOr(Heap& heap, Term a, Term b) {
  return bothSmall(a, b) ? Term::fromBits(a.bits() | b.bits()) : viaGmp(heap, mpz_ior, a, b);
}

Term bitwiseXor(Heap& heap, Term a, Term b) {
  return bothSmall(a, b) ? Term::fromBits(a.bits() ^ b.bits()) : viaGmp(heap, mpz_xor, a, b);
}

Term shiftLeft(Heap& heap, Term a, Term count) { return shift(heap, a, count, 1); }

Term shiftRight(Heap& heap, Term a, Term count) { return shift(heap, a, count, -1); }

std::string integerText(Term integer, int base) {
  if (integer.isSmall() && base == 10) {
    return std::to_string(integer.asSmall());
  }
  const BigView view(integer);
  std::string text(mpz_sizeinbase(view.get(), base) + 2, '\0');
  mpz_get_str(text.data(), -base, view.get());
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::string floatText(double value) {
  std::array<char, 32> buffer{};
  std::to_chars(buffer.begin(), buffer.end(), std::abs(value), std::chars_format::scientific);
  const std::string shortest = buffer.data();
  const std::size_t e = shortest.find('e');
  std::string digits = shortest.substr(0, e);
  std::erase(digits, '.');
  const int exponent = std::stoi(shortest.substr(e + 1));
  const std::string plain = withPoint(digits, exponent + 1);
  const std::string scientific = withPoint(digits, 1) + "e" + std::to_string(exponent);
  const bool usePlain = plain.size() <= scientific.size() && std::abs(value) < kTwoToThe53;
  return (std::signbit(value) ? "-" : "") + (usePlain ? plain : scientific);
}

Term parseInteger(Heap& heap, std::string_view text, int base) {
  const std::size_t start = skipSign(text, 0);
  if (start == text.size() || skipDigits(text, start, base) != text.size()) {
    return Term::none();
  }
  // Reading takes more than linear time, so a text that is sure to be too long is not read.
  const std::size_t zeros = std::min(text.size(), text.find_first_not_of('0', start));
  if (static_cast<double>(text.size() - zeros) * std::log2(base) > 64.0 * (kMaxLimbs + 1)) {
    systemLimit();
  }
  const std::string digits(text.substr(text.front() == '+' ? 1 : 0));
  mpz_set_str(scratchInteger(), digits.c_str(), base);
  return makeInteger(heap, scratchInteger());
}

std::size_t floatPrefixLength(std::string_view text) {
  const std::size_t start = skipSign(text, 0);
  const std::size_t point = skipDigits(text, start);
  // The BEAM takes a comma for a decimal point too.
  if (point == start || point == text.size() || (text[point] != '.' && text[point] != ',')) {
    return 0;
  }
  const std::size_t end = skipDigits(text, point + 1);
  if (end == point + 1) {
    return 0;
  }
  if (end == text.size() || (text[end] != 'e' && text[end] != 'E')) {
    return end;
  }
  const std::size_t exponent = skipSign(text, end + 1);
  const std::size_t exponentEnd = skipDigits(text, exponent);
  return exponentEnd == exponent ? end : exponentEnd;
}

std::optional<double> parseFloat(std::string_view text) {
  if (text.empty() || floatPrefixLength(text) != text.size()) {
    return std::nullopt;
  }
  std::string normal(text);
  std::replace(normal.begin(), normal.end(), ',', '.');
  const double value = std::strtod(normal.c_str(), nullptr);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace semlab::corerl
