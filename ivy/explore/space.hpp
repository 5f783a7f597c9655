#pragma once

#include "common/command/context.hpp"
#include "common/explore/state_space.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// The states between exported actions, from all initial states, at the sizes of `--size`.
std::unique_ptr<StateSpace> stateSpaceOf(const Core& core, Context& context);

}  // namespace semlab::ivy
