#include "aneris/explore/reduction.hpp"

#include <algorithm>
#include <vector>

namespace semlab::aneris {
namespace {

constexpr std::uint64_t kWorkGranted = 500'000;
constexpr std::uint64_t kWorkEarnedByState = 2;
constexpr std::uint64_t kWorkEarnedByMoveSaved = 20;
/// A node that keeps finding new states loses its priority once in so many.
constexpr LocalId kStatesBetweenYields = 256;

std::vector<std::span<const Move>> byNode(std::span<const Move> moves) {
  std::vector<std::span<const Move>> groups;
  while (!moves.empty()) {
    const auto end = std::ranges::upper_bound(moves, moves.front().node, {}, &Move::node);
    groups.emplace_back(moves.begin(), end);
    moves = {end, moves.end()};
  }
  std::ranges::sort(groups, {}, [](std::span<const Move> group) {
    return std::pair(group.size(), group.front().node);
  });
  return groups;
}

}  // namespace

std::span<const Move> Reduction::select(const GlobalState& state, std::span<const Move> moves,
                                        Successors& search) {
  if (moves.empty() || moves.front().node == moves.back().node) {
    return moves;
  }
  const auto listens = [&](NodeId node) {
    return !graph_.nodes().vertex(node, state.nodes[node]).listening.empty();
  };
  const auto leadsOn = [&](std::span<const Move> group) {
    return std::ranges::any_of(group,
                               [&](const Move& move) { return makesHeadway(state, move, search); });
  };
  const std::vector<std::span<const Move>> groups = byNode(moves);
  for (const std::span<const Move> group : groups) {
    if (!listens(group.front().node) && leadsOn(group)) {
      return group;
    }
  }
  workEarned_ += kWorkEarnedByState;
  if (forecast_.work() > kWorkGranted + workEarned_) {
    return moves;
  }
  for (const std::span<const Move> group : groups) {
    const NodeId node = group.front().node;
    if (listens(node) && !forecast_.mayGetMail(state, node, search.budget()) && leadsOn(group)) {
      workEarned_ += (moves.size() - group.size()) * kWorkEarnedByMoveSaved;
      return group;
    }
  }
  return moves;
}

bool Reduction::makesHeadway(const GlobalState& state, const Move& move, Successors& search) {
  if (const Transition* transition = move.transition) {
    // A run without end has ever new states of some node, or ever more copies of some message.
    const bool yields =
        transition->target / kStatesBetweenYields > state.nodes[move.node] / kStatesBetweenYields;
    const bool repeats = std::ranges::any_of(transition->sent, [&](MessageId message) {
      return std::ranges::binary_search(state.soup, message, {}, &Copies::message);
    });
    if (!transition->settled || yields || repeats) {
      return false;
    }
  }
  return !search.mayCloseCycle(graph_.after(state, move));
}

}  // namespace semlab::aneris
