#include <algorithm>

#include "common/term/integer.hpp"
#include "ivy/semantics/evaluator.hpp"

// The Evaluator's rule ARITH: what each theory makes of the operators.

namespace semlab::ivy {
namespace {

Integer exactly(Kind kind, const Integer& left, const Integer& right) {
  switch (kind) {
    case Kind::Add: return left + right;
    case Kind::Subtract: return left - right;
    case Kind::Multiply: return left * right;
    default: return euclideanQuotient(left, right);
  }
}

/// Brings an exact result back into its type.
Integer fitted(const Integer& exact, const Type& type) {
  switch (type.theory) {
    case Theory::Nat: return std::max(exact, Integer(0));
    case Theory::Range: return std::clamp(exact, Integer(type.low), Integer(type.high));
    case Theory::BitVector: return euclideanRemainder(exact, Integer(1) << type.width);
    default: return exact;
  }
}

}  // namespace

Value Evaluator::arithmetic(const Term& term, Value left, Value right) {
  if (term.kind == Kind::Less || term.kind == Kind::LessEqual) {
    return (term.kind == Kind::Less ? left < right : left <= right) ? 1 : 0;
  }
  const Type& type = core().types[term.type];
  if (term.kind == Kind::Divide && right == 0 && type.theory != Theory::BitVector) {
    halt(Outcome::Unspecified, term);
    return left;
  }
  // A bit vector divided by zero is all ones.
  const bool byZero = term.kind == Kind::Divide && right == 0;
  const Integer result = fitted(byZero ? Integer(-1) : exactly(term.kind, left, right), type);
  if (!result.isSmall()) {
    halt(Outcome::OutOfRange, term);
    return left;
  }
  return result.small();
}

}  // namespace semlab::ivy
