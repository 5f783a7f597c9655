#pragma once

#include "strata/semantics/calls.hpp"
#include "strata/semantics/commands.hpp"

// The StepStmt and StepKleene rules. The second are the first with fewer statements and other
// names.
namespace semlab::strata {

template <class O>
void enterBlock(Premises<O>& step, const Block& block, Symbol label = {}) {
  step.state.contexts.push_back({Control::Kind::Block, {}, &block, label});
  step.focusOn(block.statements);
}

/// Projects the store on the one that the block was entered with.
template <class O>
void leaveBlock(Premises<O>& step) {
  for (const Variable* local : step.state.contexts.back().block->locals) {
    step.write(*local, {});
  }
  step.state.contexts.pop_back();
}

template <class O>
bool takesFirstWay(Premises<O>& step, const Statement& statement,
                   const std::optional<Phrase>& guard) {
  return step.world.branch(statement, guard ? step.evaluate(*guard) : Term());
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& /*statement*/, const Labelled& block) {
  enterBlock(step, block.body, block.label.text);
  return {step.entry.either("step_block", "Kleene.step_block")};
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& statement, const If& choice) {
  if (takesFirstWay(step, statement, choice.guard)) {
    enterBlock(step, choice.then);
    return {choice.guard ? "step_ite_true"
                         : step.entry.either("step_ite_nondet_true", "Kleene.step_choice_left")};
  }
  enterBlock(step, choice.otherwise);
  return {choice.guard ? "step_ite_false"
                       : step.entry.either("step_ite_nondet_false", "Kleene.step_choice_right")};
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& statement, const While& loop) {
  for (const Clause& invariant : loop.invariants) {
    step.check(invariant.condition, {invariant.span}, "the invariant", invariant.label);
  }
  if (takesFirstWay(step, statement, loop.guard)) {
    step.state.contexts.push_back({Control::Kind::Repeat, {&statement, 1}});
    enterBlock(step, loop.body);
    return {loop.guard ? "step_loop_enter"
                       : step.entry.either("step_loop_nondet_enter", "Kleene.step_loop_step")};
  }
  return step.terminate(
      {loop.guard ? "step_loop_exit"
                  : step.entry.either("step_loop_nondet_exit", "Kleene.step_loop_zero")});
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& /*statement*/, const Exit& exit) {
  step.state.focus = {.kind = Control::Kind::Exiting, .label = exit.label.text};
  return {"step_exit"};
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& /*statement*/,
                      const LocalFunction& local) {
  for (const auto& [source, copy] : local.captures) {
    step.write(*copy, step.read(*source));
  }
  return step.terminate({"step_funcDecl"});
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& /*statement*/,
                      const TypeDeclaration& /*type*/) {
  return step.terminate({"step_typeDecl"});
}

/// A transfer is the last statement of its block, so the sequence around it is empty.
template <class O>
Applied stepStatement(Premises<O>& step, const Statement& statement, const Transfer& transfer) {
  if (transfer.targets.empty()) {
    return step.terminate({"step_return"});
  }
  const bool first = transfer.targets.size() == 1 || takesFirstWay(step, statement, transfer.guard);
  step.state.contexts.pop_back();
  step.focusOn(transfer.targets[first ? 0 : 1]->statements);
  return {transfer.guard ? "step_branch" : "step_goto"};
}

template <class O>
Applied stepStatements(Premises<O>& step) {
  const std::span<const Statement> statements = step.state.focus.statements;
  if (statements.empty()) {
    step.state.focus.kind = Control::Kind::Terminal;
    return {"step_stmts_nil"};
  }
  step.state.contexts.push_back({Control::Kind::Sequence, statements.subspan(1)});
  step.state.focus = {Control::Kind::Statement, statements.first(1)};
  return {step.entry.either("step_stmts_cons", "Kleene.step_seq")};
}

template <class O>
Applied stepTerminal(Premises<O>& step) {
  const Control context = step.state.contexts.back();
  if (context.kind == Control::Kind::Call) {
    return stepReturn(step);
  }
  if (context.kind == Control::Kind::Block) {
    leaveBlock(step);
    return {step.entry.either("step_block_done", "Kleene.step_block_done")};
  }
  step.state.contexts.pop_back();
  step.focusOn(context.statements);
  if (context.kind == Control::Kind::Repeat) {
    step.state.focus.kind = Control::Kind::Statement;
  }
  return {step.entry.either("step_seq_done", "Kleene.step_seq_done")};
}

template <class O>
Applied stepExiting(Premises<O>& step) {
  const Control context = step.state.contexts.back();
  if (context.kind != Control::Kind::Block) {
    step.state.contexts.pop_back();
    return {"step_seq_exit"};
  }
  leaveBlock(step);
  if (context.label != step.state.focus.label) {
    return {"step_block_exit_mismatch"};
  }
  return step.terminate({"step_block_exit_match"});
}

/// Applies the one rule that fits the focus.
template <class O>
Applied applyRule(Premises<O>& step) {
  switch (step.state.focus.kind) {
    case Control::Kind::Start: return stepEntry(step);
    case Control::Kind::Statements: return stepStatements(step);
    case Control::Kind::Terminal: return stepTerminal(step);
    case Control::Kind::Exiting: return stepExiting(step);
    default: break;
  }
  const Statement& statement = step.state.focus.statements.front();
  return std::visit([&](const auto& form) { return stepStatement(step, statement, form); },
                    statement.form);
}

}  // namespace semlab::strata
