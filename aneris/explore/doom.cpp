#include "aneris/explore/doom.hpp"

#include <numeric>
#include <vector>

#include "common/term/among.hpp"

namespace semlab::aneris {
namespace {

/// The edges between the states that are not `excluded`, reversed.
class Predecessors {
 public:
  Predecessors(const Exploration& graph, const std::vector<bool>& excluded)
      : ends_(graph.size() + std::size_t{1}) {
    const auto forEachEdge = [&](const auto& visit) {
      for (StateId from = 0; from < graph.size(); ++from) {
        for (const StateId to :
             excluded[from] ? std::span<const StateId>() : graph.successors(from)) {
          visit(from, to);
        }
      }
    };
    forEachEdge([&](StateId /*from*/, StateId to) { ++ends_[to]; });
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    sources_.resize(ends_.back());
    forEachEdge([&](StateId from, StateId to) { sources_[--ends_[to]] = from; });
  }

  /// Marks every state with a path to `target`.
  void markBackFrom(StateId target, std::vector<bool>& marked) const {
    marked[target] = true;
    for (std::vector<StateId> open{target}; !open.empty();) {
      const StateId state = open.back();
      open.pop_back();
      for (std::size_t edge = ends_[state]; edge < ends_[state + 1]; ++edge) {
        if (!marked[sources_[edge]]) {
          marked[sources_[edge]] = true;
          open.push_back(sources_[edge]);
        }
      }
    }
  }

 private:
  std::vector<std::size_t> ends_;
  std::vector<StateId> sources_;
};

}  // namespace

std::optional<StateId> findDoomedState(const Exploration& exploration,
                                       FunctionRef<bool(StateId)> isGoal) {
  // Most edges lead to later states, so one pass from the back settles most states, often all.
  std::vector<bool> settled(exploration.size());
  for (StateId state = exploration.size(); state-- > 0;) {
    settled[state] = std::ranges::any_of(exploration.successors(state),
                                         [&](StateId next) { return settled[next]; }) ||
                     isGoal(state);
  }
  if (!isAmong(false, settled)) {
    return std::nullopt;
  }
  const Predecessors predecessors(exploration, settled);
  for (StateId state = 0; state < exploration.size(); ++state) {
    if (settled[state]) {
      predecessors.markBackFrom(state, settled);
    }
  }
  // Whatever the last of these searches starts from can reach only states that lead back to it.
  std::optional<StateId> doomed;
  for (StateId state = 0; state < exploration.size(); ++state) {
    if (!settled[state]) {
      doomed = state;
      predecessors.markBackFrom(state, settled);
    }
  }
  return doomed;
}

}  // namespace semlab::aneris
