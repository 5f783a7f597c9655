#pragma once

#include "common/command/context.hpp"
#include "strata/solver/prover.hpp"
#include "strata/verify/goal.hpp"

namespace semlab::strata {

/// Adds to `query` the terms that `acceptModel` needs the values of.
void askForValues(const Goal& goal, Query& query);

/// Gives a goal whose formula has a model its verdict, the values, and what a run makes of them.
void acceptModel(Goal& goal, const std::vector<Term>& values, const Module& module,
                 Context& context);

}  // namespace semlab::strata
