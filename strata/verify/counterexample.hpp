#pragma once

#include "strata/solver/prover.hpp"
#include "strata/verify/goal.hpp"

namespace semlab::strata {

/// What is to be reported of a goal. It holds no term, so it can pass from thread to thread.
struct Ruling {
  Verdict verdict = Verdict::Unknown;
  std::vector<Section> detail;
  Facts facts;
  std::optional<Script> witness;
};

/// Adds to `query` the terms that `ruleOnModel` needs the values of.
void askForValues(const Goal& goal, Query& query);

/// For a goal whose formula has a model: its verdict, the values, and what a run makes of them.
Ruling ruleOnModel(const Goal& goal, const std::vector<Term>& values, const Module& module,
                   smt::Solver& solver);

}  // namespace semlab::strata
