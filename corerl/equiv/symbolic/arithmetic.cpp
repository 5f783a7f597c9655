#include "corerl/equiv/symbolic/arithmetic.hpp"

#include <utility>

namespace semlab::corerl::equiv {
namespace {

Number operation(std::string_view head, const Number& left, const Number& right, Integer value,
                 bool isNatural) {
  if (left.isConstant() && right.isConstant()) {
    return {std::move(value)};
  }
  return {smt::apply(head, {left.written(), right.written()}), std::move(value), isNatural};
}

/// A sum or product. The operands are put in one order, a constant first, so that the solver is
/// not asked whether A + B is B + A.
Number commutative(std::string_view head, const Number& left, const Number& right, Integer value) {
  const bool swaps = left.term && (!right.term || right.term.hash() < left.term.hash());
  return operation(head, swaps ? right : left, swaps ? left : right, std::move(value),
                   left.isNatural && right.isNatural);
}

/// Constants are gathered, so that the counter of a loop stays one sum however long the loop runs.
Number plusConstant(const Number& number, const Integer& constant) {
  const std::optional<Integer> earlier =
      number.term.hasHead("+") ? smt::asInteger(number.term.items()[1]) : std::nullopt;
  const smt::Term& base = earlier ? number.term.items()[2] : number.term;
  const Integer total = earlier.value_or(0) + constant;
  return {total == 0 ? base : smt::apply("+", {smt::integer(total), base}), number.value + constant,
          number.isNatural && constant >= 0};
}

/// If `number` is a quotient by a positive constant.
std::optional<Integer> positiveDivisorOf(const Number& number) {
  const std::optional<Integer> divisor = number.term && number.term.hasHead("div")
                                             ? smt::asInteger(number.term.items()[2])
                                             : std::nullopt;
  return divisor && *divisor > 0 ? divisor : std::nullopt;
}

bool isJust(const Number& number, int constant) {
  return number.isConstant() && number.value == constant;
}

Formula relation(std::string_view head, const smt::Term& left, const smt::Term& right, bool holds) {
  return left == right ? Formula(holds) : Formula(smt::apply(head, {left, right}), holds);
}

Formula equation(const smt::Term& left, const smt::Term& right, bool holds) {
  return left.hash() < right.hash() ? relation("=", left, right, holds)
                                    : relation("=", right, left, holds);
}

smt::Term writtenReal(const Real& real) { return real.term ? real.term : smt::real(real.value); }

Number bitsBetween(const Number& operand, std::size_t first, std::size_t end) {
  return modulo(floorQuotient(operand, powerOfTwo(first)), powerOfTwo(end - first));
}

}  // namespace

Formula operator!(const Formula& operand) {
  return operand.isConstant() ? Formula(!operand.holds)
                              : Formula(smt::negation(operand.term), !operand.holds);
}

Formula operator&(const Formula& left, const Formula& right) {
  if (left.isConstant()) {
    return left.holds ? right : left;
  }
  if (right.isConstant()) {
    return right.holds ? left : right;
  }
  return {smt::conjunction({left.term, right.term}), left.holds && right.holds};
}

Formula operator|(const Formula& left, const Formula& right) { return !((!left) & (!right)); }

Number operator+(const Number& left, const Number& right) {
  if (left.isConstant() != right.isConstant()) {
    return left.isConstant() ? plusConstant(right, left.value) : plusConstant(left, right.value);
  }
  return commutative("+", left, right, left.value + right.value);
}

Number operator-(const Number& left, const Number& right) {
  return right.isConstant() ? left + Number(-right.value)
                            : operation("-", left, right, left.value - right.value, false);
}

Number operator*(const Number& left, const Number& right) {
  if (isJust(left, 1) || isJust(right, 1)) {
    return isJust(left, 1) ? right : left;
  }
  if (isJust(left, 0) || isJust(right, 0)) {
    return 0;
  }
  return commutative("*", left, right, left.value * right.value);
}

Number floorQuotient(const Number& left, const Number& right) {
  if (isJust(right, 1)) {
    return left;
  }
  Integer value = euclideanQuotient(left.value, right.value);
  const bool isNatural = left.isNatural && right.isNatural;
  // Z3 is slow on a tower of divisions, and by positive constants that is one division.
  const std::optional<Integer> earlier = positiveDivisorOf(left);
  if (earlier && right.isConstant() && right.value > 0) {
    return {smt::apply("div", {left.term.items()[1], smt::integer(*earlier * right.value)}),
            std::move(value), isNatural};
  }
  return operation("div", left, right, std::move(value), isNatural);
}

Number modulo(const Number& left, const Number& right) {
  return isJust(right, 1)
             ? 0
             : operation("mod", left, right, euclideanRemainder(left.value, right.value), true);
}

Number truncatedQuotient(const Number& left, const Number& right) {
  return select(below(left, 0), 0 - floorQuotient(0 - left, right), floorQuotient(left, right));
}

Number truncatedRemainder(const Number& left, const Number& right) {
  return select(below(left, 0), 0 - modulo(0 - left, right), modulo(left, right));
}

Number select(const Formula& condition, const Number& then, const Number& otherwise) {
  const Number& chosen = condition.holds ? then : otherwise;
  if (condition.isConstant()) {
    return chosen;
  }
  return {smt::ifThenElse(condition.term, then.written(), otherwise.written()), chosen.value,
          then.isNatural && otherwise.isNatural};
}

Integer powerOfTwo(std::size_t exponent) { return Integer(1) << exponent; }

Number masked(const Number& operand, const Integer& mask) {
  if (mask.sign() < 0) {
    return operand - masked(operand, ~mask);
  }
  const auto isSet = [&](std::size_t bit) { return ((mask >> bit) & 1) == 1; };
  Number sum;
  for (std::size_t first = 0; first < mask.bitLength(); ++first) {
    std::size_t end = first;
    while (isSet(end)) {
      ++end;
    }
    sum = sum + (bitsBetween(operand, first, end) * powerOfTwo(first));
    first = end;
  }
  return sum;
}

Number commonBits(const Number& left, const Number& right, std::size_t width) {
  Number sum;
  for (std::size_t bit = 0; bit < width; ++bit) {
    const Formula both =
        equals(bitsBetween(left, bit, bit + 1), 1) & equals(bitsBetween(right, bit, bit + 1), 1);
    sum = sum + select(both, powerOfTwo(bit), 0);
  }
  return sum;
}

Formula equals(const Number& left, const Number& right) {
  const bool holds = left.value == right.value;
  return left.term || right.term ? equation(left.written(), right.written(), holds) : holds;
}

Formula below(const Number& left, const Number& right) {
  if (left.isNatural && right.isConstant() && right.value <= 0) {
    return false;
  }
  const bool holds = left.value < right.value;
  return left.term || right.term ? relation("<", left.written(), right.written(), holds) : holds;
}

Real Real::of(double constant) { return {{}, Rational(constant)}; }

Real Real::of(const Number& integer) {
  return {integer.term ? smt::apply("to_real", {integer.term}) : smt::Term(),
          makeRational(integer.value)};
}

Formula equals(const Real& left, const Real& right) {
  const bool holds = left.value == right.value;
  return left.term || right.term ? equation(writtenReal(left), writtenReal(right), holds) : holds;
}

Formula below(const Real& left, const Real& right) {
  const bool holds = left.value < right.value;
  return left.term || right.term ? relation("<", writtenReal(left), writtenReal(right), holds)
                                 : holds;
}

}  // namespace semlab::corerl::equiv
