#pragma once

#include "common/system/function_ref.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"

namespace semlab::corerl::equiv {

/// Simplifies the elements of `tuple`, step by step, as long as it `stillServes`. The number of
/// tries is bounded.
Term shrink(Heap& heap, const SampleFuns& funs, Term tuple, FunctionRef<bool(Term)> stillServes);

}  // namespace semlab::corerl::equiv
