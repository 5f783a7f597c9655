#pragma once

#include "common/smt/term.hpp"

// Formulas over the inputs, each with its value for the input at hand: that is what makes a run
// concolic. Every operation here is exact.
namespace semlab::corerl::equiv {

struct Formula {
  Formula(bool truth) : holds(truth) {}
  Formula(const smt::Term& written, bool truth)
      : term(written.isTrue() || written.isFalse() ? smt::Term() : written), holds(truth) {}

  bool isConstant() const { return !term; }

  smt::Term term;  ///< None for a constant.
  bool holds;
};

Formula operator!(const Formula& operand);
Formula operator&(const Formula& left, const Formula& right);
Formula operator|(const Formula& left, const Formula& right);

/// An integer.
struct Number {
  Number(Integer constant = 0) : value(std::move(constant)), isNatural(value >= 0) {}
  Number(std::integral auto constant) : Number(Integer(constant)) {}
  Number(smt::Term written, Integer current, bool natural = false)
      : term(std::move(written)), value(std::move(current)), isNatural(natural) {}

  bool isConstant() const { return !term; }
  smt::Term written() const { return term ? term : smt::integer(value); }

  smt::Term term;  ///< None for a constant.
  Integer value;
  /// It is negative for no input on this path, so `div` and `rem` need no case for that.
  bool isNatural;
};

Number operator+(const Number& left, const Number& right);
Number operator-(const Number& left, const Number& right);
Number operator*(const Number& left, const Number& right);
// The divisor must not be zero on this path.
/// Rounds down if the divisor is positive.
Number floorQuotient(const Number& left, const Number& right);
/// Never negative.
Number modulo(const Number& left, const Number& right);
/// Erlang's `div`.
Number truncatedQuotient(const Number& left, const Number& right);
/// Erlang's `rem`.
Number truncatedRemainder(const Number& left, const Number& right);
Number select(const Formula& condition, const Number& then, const Number& otherwise);
Integer powerOfTwo(std::size_t exponent);
/// `operand band mask`.
Number masked(const Number& operand, const Integer& mask);
/// The low `width` bits of `left band right`.
Number commonBits(const Number& left, const Number& right, std::size_t width);

Formula equals(const Number& left, const Number& right);
Formula below(const Number& left, const Number& right);
inline Formula atMost(const Number& left, const Number& right) { return !below(right, left); }

/// A float, or an integer beside one. Reals are only ever compared, which Erlang does exactly.
struct Real {
  static Real of(double constant);
  static Real of(const Number& integer);

  smt::Term term;  ///< None for a constant.
  Rational value;
};

Formula equals(const Real& left, const Real& right);
Formula below(const Real& left, const Real& right);

}  // namespace semlab::corerl::equiv
