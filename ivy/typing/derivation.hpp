#pragma once

#include "common/step/budget.hpp"
#include "common/step/observer.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// Checks an elaborated program again, by the rules of Figures 5 and 6, and reports one derivation
/// for each declaration. Inference has done its work, so a rule that fails here is a bug.
void deriveTypes(const Core& core, Observer& observer, Budget& budget);

}  // namespace semlab::ivy
