#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/explore/state_space.hpp"
#include "common/explore/state_table.hpp"

namespace semlab {

/// The parent of the initial states.
inline constexpr StateId kNoState = std::numeric_limits<StateId>::max();

/// What one worker found in a stretch of consecutive states. Workers only read the table; the
/// search merges their blocks in order, so its results do not depend on how many there are.
class Block final : public Successors {
 public:
  struct Edge {
    std::uint64_t hash = 0;
    std::size_t offset = 0;
    std::uint32_t length = 0;
    StateId from = kNoState;
    StateId to = kNoState;  ///< Set if the table already had the state.
  };

  struct Findings {
    std::vector<Edge> edges;
    std::vector<std::string> labels;  ///< Of the edges, if wanted.
    std::vector<std::string> outcomes;
    std::vector<std::pair<std::string, StateId>> marks;
    std::optional<std::pair<Diagnostic, StateId>> failure;
    std::optional<Inconclusive> gap;   ///< The search goes on.
    std::optional<Inconclusive> halt;  ///< The search ends.
  };

  Block(const StateTable& table, Budget budget) : table_(&table), budget_(budget) {}

  void makeInitial(StateSpace& space, bool labelled);
  /// Expands the states from `begin` to before `end`, or to the first that fails.
  /// `levelEnd` is the first state that lies deeper than they do.
  void expand(StateSpace& space, StateId begin, StateId end, StateId levelEnd, bool labelled);

  Findings& findings() { return findings_; }
  State target(const Edge& edge) const { return State(bytes_).substr(edge.offset, edge.length); }

  void add(State next, FunctionRef<std::string()> label) override;
  void outcome(std::string value) override;
  void fail(Diagnostic why) override;
  void incomplete(Inconclusive why) override;
  void mark(std::string_view tag) override;
  bool mayCloseCycle(State state) const override;
  Budget& budget() override { return budget_; }

 private:
  void fill(bool labelled, FunctionRef<void()> work);
  void lookUpTargets();

  const StateTable* table_;
  Budget budget_;
  StateId current_ = kNoState;
  StateId levelEnd_ = 0;
  bool labelled_ = false;
  std::string bytes_;
  Findings findings_;
};

}  // namespace semlab
