#pragma once

#include <optional>

#include "common/explore/state_space.hpp"

namespace semlab::aneris {

/// A state from which no path leads to a goal, if there is one. It lies in a part of the graph that
/// cannot be left, so it shows where the system ends up rather than where it first went astray.
/// The exploration must be exhaustive and have kept its edges.
std::optional<StateId> findDoomedState(const Exploration& exploration,
                                       FunctionRef<bool(StateId)> isGoal);

}  // namespace semlab::aneris
