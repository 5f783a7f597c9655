#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/display/doc.hpp"
#include "common/report/report.hpp"
#include "common/step/budget.hpp"
#include "common/step/chooser.hpp"

namespace semlab {

/// A canonical state, packed into bytes by its language. States are compared exactly.
using State = std::string_view;
/// States are numbered from 0 in breadth-first order.
using StateId = std::uint32_t;
/// From an initial state onwards. Empty for something found while the initial states were made.
using Path = std::vector<State>;

/// Takes what a language finds in one state.
class Successors {
 public:
  virtual ~Successors() = default;

  /// Copies the state. `label` names the transition, and is called only when a graph is drawn.
  virtual void add(State next, FunctionRef<std::string()> label = {}) = 0;
  /// A final value of the program.
  virtual void outcome(std::string value) = 0;
  /// This state, or a step out of it, goes wrong. The search ends with the first in its order.
  virtual void fail(Diagnostic why) = 0;
  /// Some behaviours were left out here. The search goes on, but cannot end as `ok`.
  virtual void incomplete(Inconclusive why) = 0;
  /// Remembers the first state with this tag, for `conclude`.
  virtual void mark(std::string_view tag) = 0;

  /// Whether `state` lies no deeper than the one being expanded. Every cycle has a step to such a
  /// state, so a reduction that expands fully in that case ignores no step for ever.
  virtual bool mayCloseCycle(State state) const = 0;
  /// Pays for the steps within one expansion.
  virtual Budget& budget() = 0;
};

/// What a search has found.
class Exploration {
 public:
  virtual ~Exploration() = default;

  virtual StateId size() const = 0;
  virtual State state(StateId id) const = 0;
  /// A shortest one.
  virtual Path pathTo(StateId id) const = 0;
  /// Only if the space keeps edges; empty for a state that was not expanded.
  virtual std::span<const StateId> successors(StateId id) const = 0;
  /// Whether every reachable state was expanded.
  virtual bool exhausted() const = 0;
  virtual bool marked(std::string_view tag) const = 0;
  /// The path to the first state so marked.
  virtual Path pathToMark(std::string_view tag) const = 0;
};

/// All behaviours of a program, as its machine's steps between canonical states.
class StateSpace {
 public:
  virtual ~StateSpace() = default;

  virtual void initial(Successors& out) = 0;
  virtual void expand(State state, Successors& out) = 0;
  /// The decisions that make `run` follow `path`, and then go wrong if its last state can.
  /// Reductions are undone here: the machine must not need to know of them.
  virtual Script scriptFor(const Path& path) = 0;
  /// The state as the paper writes it.
  virtual Doc show(State state) = 0;

  /// A twin that can `expand` on another thread at the same time; null if there is none.
  virtual std::unique_ptr<StateSpace> forAnotherThread() { return nullptr; }
  /// Precedes each batch of so many blocks, on the original space, while no thread expands. What
  /// all threads have found by then does not depend on their number.
  virtual void beginBatch(std::size_t /*blocks*/) {}
  /// Precedes each block, on the space or twin that expands it.
  virtual void beginBlock() {}
  /// Whether `conclude` needs `Exploration::successors`, at four bytes an edge.
  virtual bool keepsEdges() const { return false; }
  /// Adds what only the language can say. To fail here, also set the report's witness.
  virtual void conclude(const Exploration& /*exploration*/, Report& /*report*/) {}
};

}  // namespace semlab
