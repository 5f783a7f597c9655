#pragma once

#include <cstdint>
#include <span>

#include "aneris/explore/forecast.hpp"

namespace semlab::aneris {

/// Orders independent nodes. Nodes touch each other only by sending, and a send disables nothing.
/// So if no message can come that a node waits for, its moves commute with all that the others can
/// do, and it may go first. This keeps every outcome, every failure and every deadlock.
class Reduction {
 public:
  Reduction(SystemGraph& graph, Faults faults) : graph_(graph), forecast_(graph.nodes(), faults) {}

  /// The moves of one such node, or else all of `moves`, which are ordered by node.
  std::span<const Move> select(const GlobalState& state, std::span<const Move> moves,
                               Successors& search);

 private:
  /// Whether the move leads away from where the search has been, and not into an endless run.
  /// One such move in each selection ensures that no node is put off for ever.
  bool makesHeadway(const GlobalState& state, const Move& move, Successors& search);

  SystemGraph& graph_;
  Forecast forecast_;
  /// Forecasts cost time and may save none. They are made while they keep earning it back.
  std::uint64_t workEarned_ = 0;
};

}  // namespace semlab::aneris
