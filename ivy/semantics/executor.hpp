#pragma once

#include "ivy/semantics/evaluator.hpp"

namespace semlab::ivy {

/// One layer of the context E_cmd around the command in hand.
struct Frame {
  const Term* command = nullptr;  ///< A Sequence, For, While or Call.
  std::uint64_t next = 0;         ///< The command or element that comes after the one in hand.
  std::uint64_t begunAt = 0;      ///< Of a For: how many calls and rounds came before it.
};

/// The rules for commands and assertions (Figures 2 and 4).
class Executor : public Evaluator {
 public:
  Executor(const Universe& universe, Budget& budget);

  /// `command` must outlive the run.
  void begin(const Term& command) {
    root_ = control_ = &command;
    frames_.clear();
    snapshots_.clear();
    commandsAhead_.restart();
    resume();
  }
  /// Takes one step of a command, after all the steps of its expressions.
  template <class Watcher>
  void step(Watcher& watcher);
  /// Runs `command` to its end.
  Outcome run(const Term& command);

  /// Empties σ, and Θ but for the axioms that come before all commands.
  void reset();
  /// Puts every axiom into Θ, as it is when the program's own commands have run.
  void bindAllAxioms();
  /// Whether an assignment to `function` has to be checked against Θ.
  bool isWatched(FunctionId function) const { return watched_[function]; }

  /// Null between a command's last step and the step that moves on from `skip`.
  const Term* control() const { return control_; }
  const std::vector<Frame>& frames() const { return frames_; }
  /// The formula that a run ending in `BrokeAxiom` broke.
  const Term& brokenAxiom() const { return *brokenAxiom_; }

  /// Told of each `require` or `ensure` that undoes an action.
  std::function<void(const Term&)> onUndo;

 private:
  /// A cell, and the way through fields to the part of it that is meant.
  struct Place {
    Cell cell;
    std::vector<Cell> fields;
  };

  template <class Watcher>
  void moveOn(Watcher& watcher);
  template <class Watcher>
  Place placeOf(const Term& target, Watcher& watcher);
  template <class Watcher>
  void assign(const Term& command, Watcher& watcher);
  template <class Watcher>
  void assignAll(const Term& command, Watcher& watcher);
  template <class Watcher>
  void branch(const Term& command, Watcher& watcher);
  template <class Watcher>
  void loop(const Term& command, Watcher& watcher);
  template <class Watcher>
  void forLoop(const Term& command, Watcher& watcher);
  template <class Watcher>
  void call(const Term& command, Watcher& watcher);
  template <class Watcher>
  void returnFrom(const Term& command, Watcher& watcher);
  template <class Watcher>
  void check(const Term& command, Watcher& watcher);
  template <class Watcher>
  void undo(const Term& guard, Watcher& watcher);
  template <class Watcher>
  void axiom(const Term& command, Watcher& watcher);
  template <class Watcher>
  void respectAxioms(RuleName rule, const Term& command, bool watched, Watcher& watcher);

  /// Counts a call, or a round of a `for`.
  void countTowardsForecast() {
    if (commandsAhead_.isDue()) [[unlikely]] {
      foreseeCommands();
    }
  }
  void foreseeCommands() const;
  void collect(const Term& command, std::size_t placeholder);
  void write(const Place& place, Value value, const Term& source);
  Value withPart(Value whole, const Place& place, std::size_t depth, Value part,
                 const Term& source);

  const Term* root_ = nullptr;
  const Term* control_ = nullptr;
  std::vector<Frame> frames_;
  std::vector<bool> undoable_;  // Of each action.
  Forecast commandsAhead_{kUntimedSteps};

  std::vector<const Term*> theory_;
  std::vector<bool> watched_;  // The functions that an axiom of the fragment mentions.
  const Term* brokenAxiom_ = nullptr;
  std::vector<std::pair<Place, Value>> writes_;
};

/// Whether a `require` or `ensure` of the fragment can undo `action`.
bool isUndoable(const Action& action);

}  // namespace semlab::ivy
