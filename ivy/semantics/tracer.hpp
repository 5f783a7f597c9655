#pragma once

#include <deque>

#include "ivy/semantics/executor.hpp"
#include "ivy/semantics/listing.hpp"

namespace semlab::ivy {

/// Reads the work of an Executor back into the paper's small steps. It rewrites its own copy of the
/// command in hand, and takes the context around that from the executor's frames.
class Tracer {
 public:
  /// Steps are appended to `steps`.
  Tracer(const Executor& executor, std::deque<Step>& steps);

  /// What remains of the command that the executor was given.
  Doc remainingProgram() const;

  /// Whether no step within an expression is shown, so that it may be evaluated in one go.
  bool skims() const { return !wantsMinorSteps && !effectsAreMajor; }

  /// Starts on a new command.
  void focus(const Term& command);
  /// Moves the place of the next redex down to a child, and back.
  void enter(std::size_t child) { path_.push_back(&here()[child]); }
  void leave() { path_.pop_back(); }

  // Each of these takes one step at the present place.
  void reduce(RuleName rule, Value result);
  /// Joins the first two operands of a chain.
  void combine(Value result);
  void select(RuleName rule, std::size_t child);
  /// Writes out a quantifier or a `for`.
  void instantiate(RuleName rule);
  void unfold();
  void readAny(Cell cell, Value result);
  void unroll();
  void call();
  void sequence();
  /// To `skip`.
  void finish(RuleName rule, bool respectsAxioms = false);
  void fail(RuleName rule, const Term* axiom = nullptr);

  // These prepare the next `finish`.
  void willChange(Cell cell) { cellsBefore_.emplace_back(cell, valueIn(cell)); }
  void willChange(FunctionId function);
  void returning();
  void undoing();

  std::string actor;
  bool wantsMinorSteps = true;
  bool effectsAreMajor = false;

 private:
  Term& here() { return path_.empty() ? focus_ : *path_.back(); }
  /// With values for the variables and parameters that the executor holds.
  Term closed(const Term& term, std::vector<VariableId>& open) const;
  Term closed(const Term& term) const;
  Doc valueIn(Cell cell) const;
  Doc restOf(const Frame& frame) const;
  Doc inside(const Frame& frame, const Doc& hole) const;
  /// `hole` within the frames from `from` up to, but without, `to`.
  Doc within(std::size_t from, std::size_t to, Doc hole) const;
  /// Starts a step whose redex is `here`; null if nobody wants it.
  Step* emit(RuleName name);
  void rewrite(RuleName rule, Term result);

  const Executor& executor_;
  const Universe& universe_;
  Printer printer_;
  std::deque<Step>& steps_;
  std::vector<bool> substituted_;  // The parameters that nothing assigns.
  Term focus_;
  std::vector<Term*> path_;
  Doc widerTerm_;  // Set while the redex of the next step reaches beyond the focus.
  std::vector<std::pair<Cell, Doc>> cellsBefore_;
  std::vector<FunctionId> listed_;
  std::optional<Store> storeBefore_;  // Held while something is `listed_`.
};

}  // namespace semlab::ivy
