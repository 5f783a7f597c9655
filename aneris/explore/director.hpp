#pragma once

#include <optional>
#include <vector>

#include "aneris/explore/system_graph.hpp"
#include "aneris/semantics/machine.hpp"

namespace semlab::aneris {

/// Makes a real run follow the moves of an exploration, and writes down its decisions. This undoes
/// the reductions and the renumbering.
class Director {
 public:
  Director(const Setup& setup, NodeGraph& nodes, Budget& budget);

  void follow(const GlobalState& state, const Move& move);

  const Script& script() const { return script_; }
  const std::optional<Violation>& violation() const { return machine_.violation(); }

 private:
  /// The real numbers of a node's threads, in the order of its canonical state.
  struct Cast {
    std::vector<ThreadId> threads;
    std::uint32_t threadsMade = 1;
  };

  void followNetwork(const GlobalState& state, const Move& move);
  void followNode(NodeId node, LocalId state, const Transition& transition);
  void act(const Act& act);
  void take(Action action, const std::optional<Decision>& draw = std::nullopt);
  Action turnOf(ThreadId thread) const;
  std::size_t findCopy(MessageId message, std::uint64_t spare) const;

  NodeGraph& nodes_;
  Budget& budget_;
  SystemMachine machine_;
  std::vector<Cast> casts_;
  Script script_;
};

}  // namespace semlab::aneris
