#include "aneris/explore/reduction.hpp"

#include <algorithm>
#include <vector>

namespace semlab::aneris {
namespace {

constexpr std::size_t kWorkEarnedByState = 2;
constexpr std::size_t kWorkEarnedByMoveSaved = 20;
constexpr LocalId kStatesBetweenMilestones = 256;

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

void Reduction::beginBatch(std::size_t blocks) {
  forecast_.beginBatch();
  allowance_.divideAmong(blocks);
  shared_.milestones.resize(graph_.nodes().nodeCount());
  for (NodeId node = 0; node < shared_.milestones.size(); ++node) {
    std::vector<LocalId>& milestones = shared_.milestones[node];
    const LocalId known = graph_.nodes().stateCount(node);
    if (known >= (milestones.empty() ? 0 : milestones.back()) + kStatesBetweenMilestones) {
      milestones.push_back(known);
    }
  }
}

void Reduction::beginBlock() {
  forecast_.beginBlock();
  allowance_.beginBlock();
}

std::span<const Move> Reduction::select(const GlobalState& state, std::span<const Move> moves,
                                        Successors& search) {
  if (moves.empty() || moves.front().node == moves.back().node) {
    return moves;
  }
  const auto listens = [&](NodeId node) {
    return !graph_.nodes().offers(node, state.nodes[node], search.budget()).listening.empty();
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
  allowance_.earn(kWorkEarnedByState);
  if (allowance_.usedUp()) {
    return moves;
  }
  for (const std::span<const Move> group : groups) {
    const NodeId node = group.front().node;
    if (listens(node) && !forecast_.mayGetMail(state, node, search.budget()) && leadsOn(group)) {
      allowance_.earn((moves.size() - group.size()) * kWorkEarnedByMoveSaved);
      return group;
    }
  }
  return moves;
}

bool Reduction::makesHeadway(const GlobalState& state, const Move& move, Successors& search) {
  if (const Transition* transition = move.transition) {
    // A run without end has ever new states of some node, or ever more copies of some message.
    const bool yields = passesMilestone(move.node, state.nodes[move.node], transition->target);
    const bool repeats = std::ranges::any_of(transition->sent, [&](MessageId message) {
      return std::ranges::find(state.soup, message, &Copies::message) != state.soup.end();
    });
    if (!transition->settled || yields || repeats) {
      return false;
    }
  }
  return !search.mayCloseCycle(graph_.after(state, move));
}

bool Reduction::passesMilestone(NodeId node, LocalId from, LocalId to) const {
  const std::vector<LocalId>& milestones = shared_.milestones[node];
  const auto next = std::ranges::upper_bound(milestones, from);
  return next != milestones.end() && *next <= to;
}

}  // namespace semlab::aneris
