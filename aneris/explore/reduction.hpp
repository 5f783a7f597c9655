#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "aneris/explore/forecast.hpp"

namespace semlab::aneris {

/// Orders independent nodes. Nodes touch each other only by sending, and a send disables nothing.
/// So if no message can come that a node waits for, its moves commute with all that the others can
/// do, and it may go first. This keeps every outcome, every failure and every deadlock.
class Reduction {
 public:
  struct Shared {
    Allowance::Shared allowance;
    Forecast::Shared forecast;
    /// For each node, how many states it had before certain batches. It loses its priority on a
    /// move that passes one of these numbers, as a run through ever new states must do.
    std::vector<std::vector<LocalId>> milestones;
  };

  Reduction(SystemGraph& graph, Faults faults, Shared& shared)
      : graph_(graph),
        shared_(shared),
        allowance_(shared.allowance),
        forecast_(graph.nodes(), faults, shared.forecast, allowance_) {}

  void beginBatch(std::size_t blocks);
  void beginBlock();

  /// The moves of one such node, or else all of `moves`, which are ordered by node.
  std::span<const Move> select(const GlobalState& state, std::span<const Move> moves,
                               Successors& search);

 private:
  /// Whether the move leads away from where the search has been, and not into an endless run.
  /// One such move in each selection ensures that no node is put off for ever.
  bool makesHeadway(const GlobalState& state, const Move& move, Successors& search);
  bool passesMilestone(NodeId node, LocalId from, LocalId to) const;

  SystemGraph& graph_;
  Shared& shared_;
  Allowance allowance_;  // For forecasts.
  Forecast forecast_;
};

}  // namespace semlab::aneris
