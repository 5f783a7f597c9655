#include <algorithm>
#include <functional>

#include "strata/operators/operator.hpp"

namespace semlab::strata {
namespace {

Integer widthOf(const Operands& x) { return x[0]->type->number; }

template <class Operation>
Term wrapping(const Operands& x) {
  return x.bits(Operation{}(x.integer(0), x.integer(1)));
}

Term negateBits(const Operands& x) { return x.bits(-x.integer(0)); }

// Division by zero is defined, as in SMT-LIB.
Term unsignedQuotient(const Operands& x) {
  return x.bits(x.integer(1) == 0 ? -1 : quotient(x.integer(0), x.integer(1)));
}

Term unsignedRemainder(const Operands& x) {
  return x.integer(1) == 0 ? x[0] : x.bits(remainder(x.integer(0), x.integer(1)));
}

Term signedQuotient(const Operands& x) {
  if (x.integer(1) == 0) {
    return x.bits(x.signedInteger(0) < 0 ? 1 : -1);
  }
  return x.bits(quotient(x.signedInteger(0), x.signedInteger(1)));
}

Term signedRemainder(const Operands& x) {
  return x.integer(1) == 0 ? x[0] : x.bits(remainder(x.signedInteger(0), x.signedInteger(1)));
}

Integer shiftCount(const Operands& x) { return std::min(x.integer(1), widthOf(x)); }
Term shiftLeft(const Operands& x) { return x.bits(x.integer(0) << shiftCount(x)); }
Term shiftRight(const Operands& x) { return x.bits(x.integer(0) >> shiftCount(x)); }
Term shiftRightSigned(const Operands& x) { return x.bits(x.signedInteger(0) >> shiftCount(x)); }

template <class Comparison>
Term compareUnsigned(const Operands& x) {
  return term::boolean(Comparison{}(x.integer(0), x.integer(1)));
}

template <class Comparison>
Term compareSigned(const Operands& x) {
  return term::boolean(Comparison{}(x.signedInteger(0), x.signedInteger(1)));
}

Term outsideUnsigned(const Integer& exact, const Operands& x) {
  return term::boolean(exact < 0 || exact >= Integer(1) << widthOf(x));
}

Term outsideSigned(const Integer& exact, const Operands& x) {
  return outsideUnsigned(exact + (Integer(1) << (widthOf(x) - 1)), x);
}

template <class Operation>
Term overflowsUnsigned(const Operands& x) {
  return outsideUnsigned(Operation{}(x.integer(0), x.integer(1)), x);
}

template <class Operation>
Term overflowsSigned(const Operands& x) {
  return outsideSigned(Operation{}(x.signedInteger(0), x.signedInteger(1)), x);
}

Term divisionOverflows(const Operands& x) {
  return x.signedInteger(1) == -1 ? outsideSigned(-x.signedInteger(0), x) : term::boolean(false);
}

Term concatenateBits(const Operands& x) {
  return x.bits((x.integer(0) << x.function.indices[1]) | x.integer(1));
}
Term extractBits(const Operands& x) { return x.bits(x.integer(0) >> x.function.indices[1]); }

}  // namespace

Integer Operands::signedInteger(std::size_t position) const {
  const std::uint32_t width = terms[position]->type->number;
  const Integer& number = integer(position);
  return number.bitLength() < width ? number : number - (Integer(1) << width);
}

// clang-format off
std::vector<Operator> bitVectorOperators() {
  using enum Shape;
  using Add = std::plus<>;
  using Subtract = std::minus<>;
  using Multiply = std::multiplies<>;
  const std::vector unary{Bv, Bv};
  const std::vector binary{Bv, Bv, Bv};
  const std::vector test{Bv, Bv, Bool};
  return {
    {"bv#.neg",  unary,  negateBits,               "bvneg"},
    {"bv#.add",  binary, wrapping<Add>,            "bvadd"},
    {"bv#.sub",  binary, wrapping<Subtract>,       "bvsub"},
    {"bv#.mul",  binary, wrapping<Multiply>,       "bvmul"},
    {"bv#.uDiv", binary, unsignedQuotient,         "bvudiv"},
    {"bv#.uMod", binary, unsignedRemainder,        "bvurem"},
    {"bv#.sDiv", binary, signedQuotient,           "bvsdiv"},
    {"bv#.sMod", binary, signedRemainder,          "bvsrem"},
    {"bv#.not",  unary,  [](const Operands& x) { return x.bits(~x.integer(0)); }, "bvnot"},
    {"bv#.and",  binary, wrapping<std::bit_and<>>, "bvand"},
    {"bv#.or",   binary, wrapping<std::bit_or<>>,  "bvor"},
    {"bv#.xor",  binary, wrapping<std::bit_xor<>>, "bvxor"},
    {"bv#.shl",  binary, shiftLeft,                "bvshl"},
    {"bv#.uShr", binary, shiftRight,               "bvlshr"},
    {"bv#.sShr", binary, shiftRightSigned,         "bvashr"},

    {"bv#.uLt", test, compareUnsigned<std::less<>>,          "bvult"},
    {"bv#.uLe", test, compareUnsigned<std::less_equal<>>,    "bvule"},
    {"bv#.uGt", test, compareUnsigned<std::greater<>>,       "bvugt"},
    {"bv#.uGe", test, compareUnsigned<std::greater_equal<>>, "bvuge"},
    {"bv#.sLt", test, compareSigned<std::less<>>,            "bvslt"},
    {"bv#.sLe", test, compareSigned<std::less_equal<>>,      "bvsle"},
    {"bv#.sGt", test, compareSigned<std::greater<>>,         "bvsgt"},
    {"bv#.sGe", test, compareSigned<std::greater_equal<>>,   "bvsge"},

    {"bv#.uNegOverflow", {Bv, Bool}, [](const Operands& x) { return outsideUnsigned(-x.integer(0), x); }, "(distinct a zero)"},
    {"bv#.sNegOverflow", {Bv, Bool}, [](const Operands& x) { return outsideSigned(-x.signedInteger(0), x); }, "(= a least)"},
    {"bv#.uAddOverflow", test, overflowsUnsigned<Add>,      "(bvult (bvadd a b) a)"},
    {"bv#.uSubOverflow", test, overflowsUnsigned<Subtract>, "bvult"},
    {"bv#.uMulOverflow", test, overflowsUnsigned<Multiply>,
     "(distinct ((_ zero_extend #0) (bvmul a b)) (bvmul ((_ zero_extend #0) a) ((_ zero_extend #0) b)))"},
    {"bv#.sAddOverflow", test, overflowsSigned<Add>,
     "(distinct ((_ sign_extend 1) (bvadd a b)) (bvadd ((_ sign_extend 1) a) ((_ sign_extend 1) b)))"},
    {"bv#.sSubOverflow", test, overflowsSigned<Subtract>,
     "(distinct ((_ sign_extend 1) (bvsub a b)) (bvsub ((_ sign_extend 1) a) ((_ sign_extend 1) b)))"},
    {"bv#.sMulOverflow", test, overflowsSigned<Multiply>,
     "(distinct ((_ sign_extend #0) (bvmul a b)) (bvmul ((_ sign_extend #0) a) ((_ sign_extend #0) b)))"},
    {"bv#.sDivOverflow", test, divisionOverflows, "(and (= a least) (= b ones))"},

    {"bv#.safeNeg",  unary,  negateBits,         "bvneg",  {false, "sNegOverflow"}},
    {"bv#.safeAdd",  binary, wrapping<Add>,      "bvadd",  {false, "sAddOverflow"}},
    {"bv#.safeSub",  binary, wrapping<Subtract>, "bvsub",  {false, "sSubOverflow"}},
    {"bv#.safeMul",  binary, wrapping<Multiply>, "bvmul",  {false, "sMulOverflow"}},
    {"bv#.safeUNeg", unary,  negateBits,         "bvneg",  {false, "uNegOverflow"}},
    {"bv#.safeUAdd", binary, wrapping<Add>,      "bvadd",  {false, "uAddOverflow"}},
    {"bv#.safeUSub", binary, wrapping<Subtract>, "bvsub",  {false, "uSubOverflow"}},
    {"bv#.safeUMul", binary, wrapping<Multiply>, "bvmul",  {false, "uMulOverflow"}},
    {"bv#.safeSDiv", binary, signedQuotient,     "bvsdiv", {true,  "sDivOverflow"}},
    {"bv#.safeSMod", binary, signedRemainder,    "bvsrem", {true,  "sDivOverflow"}},

    {"bv#.toUInt", {Bv, Int}, [](const Operands& x) { return term::integer(x.integer(0)); }, "bv2nat"},
    {"bv#.toInt",  {Bv, Int}, [](const Operands& x) { return term::integer(x.signedInteger(0)); },
     "(ite (bvslt a zero) (- (bv2nat a) (* 2 (bv2nat least))) (bv2nat a))"},
    {"as_bv#",     {Int, Bv}, [](const Operands& x) { return x.bits(x.integer(0)); }, "((_ int2bv #0) a)"},
    {"bvconcat{#}{#}",     {Bv, OtherBv, ResultBv}, concatenateBits, "concat"},
    {"bvextract{#}{#}{#}", {Bv, ResultBv},          extractBits,     "((_ extract #0 #1) a)"},
  };
}
// clang-format on

}  // namespace semlab::strata
