#include <algorithm>

#include "ivy/semantics/executor.hpp"
#include "ivy/semantics/tracer.hpp"

// The Executor's rules for assertions (Figure 2).

namespace semlab::ivy {

// RESPECTS-AXIOMS, FAILS-AXIOMS-L
template <class Watcher>
void Executor::respectAxioms(RuleName rule, const Term& command, bool watched, Watcher& watcher) {
  if (!watched || theory_.empty()) {
    watcher.finish(rule);
    return;
  }
  const auto broken = std::find_if(theory_.begin(), theory_.end(),
                                   [&](const Term* formula) { return evaluate(*formula) == 0; });
  watcher.finish(rule, broken == theory_.end());
  if (broken != theory_.end()) {
    brokenAxiom_ = *broken;
    watcher.fail(RuleName::FailsAxioms, brokenAxiom_);
    halt(Outcome::BrokeAxiom, command);
  }
}

// AXIOM. Cells without a value get values that satisfy the axiom, if there are any.
template <class Watcher>
void Executor::axiom(const Term& command, Watcher& watcher) {
  const std::string before(store.coverage());
  if (operand(command, 0, watcher) != 0) {
    theory_.push_back(&command[0]);
    watcher.finish(RuleName::Axiom);
    return;
  }
  const bool chose = before != store.coverage();
  brokenAxiom_ = &command[0];
  watcher.fail(chose ? RuleName::FailsAssume : RuleName::FailsAxioms);
  halt(chose ? Outcome::Blocked : Outcome::BrokeAxiom, command);
}

// HOLDS, FAILS-ASSERT, FAILS-ASSUME
template <class Watcher>
void Executor::check(const Term& command, Watcher& watcher) {
  if (operand(command, 0, watcher) != 0) {
    watcher.finish(RuleName::Holds);
  } else if (command.kind == Kind::Guard) {
    undo(command, watcher);
  } else {
    const bool checked = command.kind == Kind::Assert;
    watcher.fail(checked ? RuleName::FailsAssert : RuleName::FailsAssume);
    halt(checked ? Outcome::Violated : Outcome::Blocked, command);
  }
}

// FAILS-PRE, FAILS-POST. Outside any action, the whole program becomes `skip`, as printed.
template <class Watcher>
void Executor::undo(const Term& guard, Watcher& watcher) {
  if (outcome_ != Outcome::Running) {
    return;
  }
  watcher.undoing();
  while (!frames_.empty() && frames_.back().command->kind != Kind::Call) {
    frames_.pop_back();
  }
  const bool outermost = frames_.empty() || frames_.back().command == root_;
  if (!frames_.empty()) {
    store = std::move(snapshots_.back());
    snapshots_.pop_back();
    frames_.pop_back();
  }
  const bool before = core().assertions[guard.id].word == Assertion::Word::Require;
  watcher.finish(before ? RuleName::FailsPre : RuleName::FailsPost);
  if (outermost) {
    halt(Outcome::Undone, guard);
  }
  if (onUndo) {
    onUndo(guard);
  }
}

template void Executor::respectAxioms(RuleName, const Term&, bool, Untraced&);
template void Executor::axiom(const Term&, Untraced&);
template void Executor::check(const Term&, Untraced&);
template void Executor::respectAxioms(RuleName, const Term&, bool, Tracer&);
template void Executor::axiom(const Term&, Tracer&);
template void Executor::check(const Term&, Tracer&);

}  // namespace semlab::ivy
