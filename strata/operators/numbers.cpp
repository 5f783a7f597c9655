#include <fmt/core.h>

#include <functional>

#include "common/source/diagnostic.hpp"
#include "strata/operators/operator.hpp"

namespace semlab::strata {
namespace {

/// Lower than the limit on integers, as every result is brought to lowest terms.
constexpr std::size_t kMaxRealBits = std::size_t{1} << 22U;

Term negate(const Operands& x) { return term::boolean(x[0].isFalse()); }

/// `&&` if `Decisive` is false, `||` if it is true.
template <bool Decisive>
Term connect(const Operands& x) {
  for (const std::size_t side : {0, 1}) {
    if (x[side]->value) {
      return x[side].isTrue() == Decisive ? x[side] : x[1 - side];
    }
  }
  return {};
}

Term imply(const Operands& x) {
  if (x[0].isFalse() || x[1].isTrue()) {
    return term::boolean(true);
  }
  return x[0].isTrue() ? x[1] : Term();
}

template <class Operation>
Term onInts(const Operands& x) {
  Integer result = Operation{}(x.integer(0), x.integer(1));
  if (!result.isSmall()) {
    x.budget.spend(static_cast<std::int64_t>(result.bitLength() / 64));
  }
  return term::integer(std::move(result));
}

template <class Comparison>
Term compareInts(const Operands& x) {
  return term::boolean(Comparison{}(x.integer(0), x.integer(1)));
}

template <class Division>
Term divideInts(const Operands& x) {
  return x.integer(1) == 0 ? Term() : onInts<Division>(x);
}

using EuclideanQuotient =
    decltype([](const Integer& a, const Integer& b) { return euclideanQuotient(a, b); });
using EuclideanRemainder =
    decltype([](const Integer& a, const Integer& b) { return euclideanRemainder(a, b); });
using TruncatedQuotient =
    decltype([](const Integer& a, const Integer& b) { return quotient(a, b); });
using TruncatedRemainder =
    decltype([](const Integer& a, const Integer& b) { return remainder(a, b); });

template <class Operation>
Term onReals(const Operands& x) {
  Rational result = Operation{}(x.real(0), x.real(1));
  const std::size_t bits =
      mpz_sizeinbase(result.get_num_mpz_t(), 2) + mpz_sizeinbase(result.get_den_mpz_t(), 2);
  if (bits > kMaxRealBits) {
    limitReached({}, fmt::format("a real number grew beyond {} bits", kMaxRealBits));
  }
  x.budget.spend(static_cast<std::int64_t>(bits / 64));
  return term::real(std::move(result));
}

template <class Comparison>
Term compareReals(const Operands& x) {
  return term::boolean(Comparison{}(cmp(x.real(0), x.real(1)), 0));
}

Term divideReals(const Operands& x) {
  return sgn(x.real(1)) == 0 ? Term() : onReals<std::divides<Rational>>(x);
}

}  // namespace

// clang-format off
std::vector<Operator> booleanOperators() {
  using enum Shape;
  return {
    {"!",    {Bool, Bool},       negate,         "not"},
    {"&&",   {Bool, Bool, Bool}, connect<false>, "and", {}, true, false},
    {"||",   {Bool, Bool, Bool}, connect<true>,  "or",  {}, true, true},
    {"==>",  {Bool, Bool, Bool}, imply,          "=>",  {}, true, false},
    {"<==>", {Bool, Bool, Bool}, [](const Operands& x) { return term::boolean(x[0].isTrue() == x[1].isTrue()); }, "="},
  };
}

std::vector<Operator> numberOperators() {
  using enum Shape;
  constexpr std::string_view kDivT = "(ite (>= a 0) (div a b) (- (div (- a) b)))";
  constexpr std::string_view kModT = "(ite (>= a 0) (mod a b) (- (mod (- a) b)))";
  const auto division = [](std::string_view name, Shape type, Meaning meaning, std::string_view smt, bool safe) {
    return Operator{name, {type, type, type}, meaning, smt, {safe}, false, {}, true};
  };
  return {
    {"int.neg", {Int, Int},       [](const Operands& x) { return term::integer(-x.integer(0)); }, "-"},
    {"int.add", {Int, Int, Int},  onInts<std::plus<>>,               "+"},
    {"int.sub", {Int, Int, Int},  onInts<std::minus<>>,              "-"},
    {"int.mul", {Int, Int, Int},  onInts<std::multiplies<>>,         "*"},
    {"int.lt",  {Int, Int, Bool}, compareInts<std::less<>>,          "<"},
    {"int.le",  {Int, Int, Bool}, compareInts<std::less_equal<>>,    "<="},
    {"int.gt",  {Int, Int, Bool}, compareInts<std::greater<>>,       ">"},
    {"int.ge",  {Int, Int, Bool}, compareInts<std::greater_equal<>>, ">="},
    division("int.div",      Int, divideInts<EuclideanQuotient>,  "div", false),
    division("int.mod",      Int, divideInts<EuclideanRemainder>, "mod", false),
    division("int.divT",     Int, divideInts<TruncatedQuotient>,  kDivT, false),
    division("int.modT",     Int, divideInts<TruncatedRemainder>, kModT, false),
    division("int.safeDiv",  Int, divideInts<EuclideanQuotient>,  "div", true),
    division("int.safeMod",  Int, divideInts<EuclideanRemainder>, "mod", true),
    division("int.safeDivT", Int, divideInts<TruncatedQuotient>,  kDivT, true),
    division("int.safeModT", Int, divideInts<TruncatedRemainder>, kModT, true),

    {"real.neg", {Real, Real},       [](const Operands& x) { return term::real(-x.real(0)); }, "-"},
    {"real.add", {Real, Real, Real}, onReals<std::plus<Rational>>,       "+"},
    {"real.sub", {Real, Real, Real}, onReals<std::minus<Rational>>,      "-"},
    {"real.mul", {Real, Real, Real}, onReals<std::multiplies<Rational>>, "*"},
    {"real.lt",  {Real, Real, Bool}, compareReals<std::less<>>,          "<"},
    {"real.le",  {Real, Real, Bool}, compareReals<std::less_equal<>>,    "<="},
    {"real.gt",  {Real, Real, Bool}, compareReals<std::greater<>>,       ">"},
    {"real.ge",  {Real, Real, Bool}, compareReals<std::greater_equal<>>, ">="},
    division("real.div", Real, divideReals, "/", false),
  };
}
// clang-format on

}  // namespace semlab::strata
