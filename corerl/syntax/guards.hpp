#pragma once

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// Whether erlc takes the outermost form of `expr` in a guard.
bool isGuardForm(const Expr& expr);

/// Whether `call` is of a function of `erlang` that returns, and so gives exactly one value.
bool givesOneValue(const Call& call);

}  // namespace semlab::corerl
