#pragma once

#include <string>
#include <vector>

#include "strata/operators/factory.hpp"

namespace semlab::strata {

/// What one call inside an expression needs: a condition on the expression's free variables that
/// takes in the guards and binders around the call.
struct Requisite {
  Term condition;
  Span call;
  /// Kinds of obligation, as the report names them.
  std::string_view kind;
  std::string claim;
};

/// The preconditions of the operators and functions that `term` uses.
std::vector<Requisite> preconditionsIn(const Term& term, const Factory& factory);

/// That each recursive call in `body` has a smaller measure than `measure`, the caller's own.
/// Both have unknowns for the caller's parameters.
std::vector<Requisite> descentsIn(const Term& body, const Term& measure, const Function& caller,
                                  const Factory& factory);

}  // namespace semlab::strata
