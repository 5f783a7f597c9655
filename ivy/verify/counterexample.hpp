#pragma once

#include <map>

#include "common/smt/solver.hpp"
#include "common/step/budget.hpp"
#include "ivy/semantics/listing.hpp"
#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// A model in which a goal fails. Only the symbols that matter to the passage are listed.
struct Counterexample {
  std::map<TypeId, std::size_t> sizes;
  StateListing before;
  std::string call;    ///< Empty unless the passage is an action.
  StateListing after;  ///< Where the goal stands.
  StateListing changes;
};

/// For a goal that fails. Each type in turn is made as small as it can be, and then tuples are
/// taken out of the relations for as long as the goal still fails. Nothing if the solver finds no
/// small model.
std::optional<Counterexample> smallestCounterexample(const Core& core, const Passage& passage,
                                                     std::size_t goal, smt::Solver& solver,
                                                     const Budget& budget);

}  // namespace semlab::ivy
