#pragma once

#include "common/command/context.hpp"
#include "common/step/machine.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// One run: an initial state, then the calls of an explicit trace or of a walk, with the invariants
/// checked after each. It reads `--size`, `--call`, `--entry`, `--arg`, `--steps` and `--variant`.
std::unique_ptr<Machine> startRun(const Core& core, Context& context);

}  // namespace semlab::ivy
