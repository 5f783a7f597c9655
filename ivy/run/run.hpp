#pragma once

#include "common/command/context.hpp"
#include "common/step/machine.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// The run that `--size`, `--call`, `--entry`, `--arg`, `--steps` and `--variant` ask for.
std::unique_ptr<Machine> startRun(const Core& core, Context& context);

}  // namespace semlab::ivy
