#pragma once

#include <vector>

#include "corerl/equiv/inputs/sample_funs.hpp"

namespace semlab::corerl::equiv {

/// The terms that could stand for another, boldest first. Each is simpler, so shrinking ends.
std::vector<Term> simplerThan(Heap& heap, const SampleFuns& funs, Term term);

}  // namespace semlab::corerl::equiv
