#pragma once

#include <cstdint>
#include <memory>

#include "aneris/semantics/setup.hpp"
#include "aneris/semantics/system.hpp"
#include "common/command/context.hpp"
#include "common/explore/state_space.hpp"

namespace semlab::aneris {

/// All executions of a program. Under `--no-reduction`, every step of every thread and of the
/// network is a transition.
std::unique_ptr<StateSpace> stateSpaceOf(const Setup& setup, Context& context);

/// Whether a search from `system`, of about `effort` states at most, covers all that can still
/// happen and finds that the main thread never finishes and nothing fails.
bool canNeverFinish(const Setup& setup, const System& system, std::uint64_t effort, Budget& budget);

}  // namespace semlab::aneris
