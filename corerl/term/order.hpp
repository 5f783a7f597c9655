#pragma once

#include "corerl/term/term.hpp"

namespace semlab::corerl {

/// Term order, in which 1 equals 1.0. The result is negative, zero or positive.
int compareTerms(Term a, Term b);

/// The order of map keys: term order, but every integer comes before every float.
int compareKeys(Term a, Term b);

/// `=:=`
inline bool identical(Term a, Term b) {
  return a == b || (!a.isImmediate() && !b.isImmediate() && compareKeys(a, b) == 0);
}

/// `==`
inline bool equal(Term a, Term b) {
  return a == b || (!(a.isImmediate() && b.isImmediate()) && compareTerms(a, b) == 0);
}

}  // namespace semlab::corerl
