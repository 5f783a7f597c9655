#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/explore/block.hpp"
#include "common/step/pace.hpp"
#include "common/system/threads.hpp"

namespace semlab {

/// Breadth-first search of a state space, to its end, its first failure or a limit.
class Search final : public Exploration {
 public:
  struct Settings {
    std::uint64_t maxStates = kNoState;
    std::size_t jobs = 1;
    bool drawGraph = false;
    std::function<void(std::string_view)> progress;
  };

  /// A larger graph would be unreadable.
  static constexpr StateId kMaxDrawnStates = 200;

  Search(StateSpace& space, Settings settings, const Budget& budget);
  void run();

  std::uint64_t transitions() const { return transitions_; }
  const std::set<std::string>& outcomes() const { return outcomes_; }
  const std::optional<Diagnostic>& failure() const { return failure_; }
  Path pathToFailure() const { return pathTo(failingState_); }
  /// Why some behaviours were not covered, if so.
  const std::optional<Inconclusive>& gap() const { return gap_; }
  /// Needs `drawGraph`. Nothing if there are too many states.
  std::optional<StateGraph> graph() const;

  StateId size() const override { return table_.size(); }
  State state(StateId id) const override { return table_.state(id); }
  Path pathTo(StateId id) const override;
  std::span<const StateId> successors(StateId id) const override;
  bool exhausted() const override { return !stopped_; }
  bool marked(std::string_view tag) const override { return marks_.contains(tag); }
  Path pathToMark(std::string_view tag) const override { return pathTo(marks_.find(tag)->second); }

 private:
  void hireWorkers();
  void expandBatch(StateId begin, StateId end, StateId levelEnd);
  void merge(Block& block);
  void mergeEdges(Block& block);
  void keepEdge(StateId from, StateId to);
  void stop(const Inconclusive& why);
  void showProgress(StateId expanded) const;
  bool drawing() const { return settings_.drawGraph && size() <= kMaxDrawnStates; }
  std::vector<StateId> idsTo(StateId id) const;

  StateSpace& space_;
  Settings settings_;
  Budget budget_;
  Pace pace_;
  bool keepsEdges_;

  std::vector<std::unique_ptr<StateSpace>> twins_;
  std::optional<Workers> workers_;

  StateTable table_;
  std::vector<Block> blocks_;
  std::deque<StateId> parents_;
  std::vector<StateId> targets_;
  std::vector<std::size_t> firstTarget_;  // Where each state's edges start in `targets_`.
  std::vector<StateGraph::Edge> drawnEdges_;
  std::uint64_t transitions_ = 0;

  std::set<std::string> outcomes_;
  std::map<std::string, StateId, std::less<>> marks_;
  std::optional<Diagnostic> failure_;
  StateId failingState_ = kNoState;
  std::optional<Inconclusive> gap_;
  bool stopped_ = false;
};

}  // namespace semlab
