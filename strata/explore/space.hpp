#pragma once

#include <memory>

#include "common/command/context.hpp"
#include "common/explore/state_space.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

/// All runs of the entry.
std::unique_ptr<StateSpace> stateSpaceOf(const Module& module, Context& context);

}  // namespace semlab::strata
