#include "strata/semantics/machine.hpp"

#include "strata/semantics/rules.hpp"

// The StepStmt and StepKleene rules. The second are the first with fewer statements and other
// names.
namespace semlab::strata {

using ControlKind = Control::Kind;

StatementMachine::StatementMachine(Entry entry, World& world, Budget& budget)
    : entry_(std::move(entry)),
      world_(world),
      budget_(budget),
      evaluator_(entry_.module->factory, budget) {
  state.focus.label = entry_.procedure->name.text;
}

void StatementMachine::step(Observer* observer) {
  budget_.tick();
  observer_ = observer;
  if (observer != nullptr) {
    observeStep(*observer);
  } else {
    applyRule();
  }
}

StatementMachine::Applied StatementMachine::applyRule() {
  switch (state.focus.kind) {
    case ControlKind::Start: return stepEntry();
    case ControlKind::Statements: return stepStatements();
    case ControlKind::Terminal: return stepTerminal();
    case ControlKind::Exiting: return stepExiting();
    default: break;
  }
  const Statement& statement = state.focus.statements.front();
  return std::visit([&](const auto& form) { return apply(statement, form); }, statement.form);
}

/// A Kleene sequence of one statement is that statement.
void StatementMachine::focusOn(std::span<const Statement> statements) {
  const bool single = entry_.kleene != nullptr && statements.size() == 1;
  state.focus = {single ? ControlKind::Statement : ControlKind::Statements, statements};
}

void StatementMachine::enterBlock(const Block& block, Symbol label) {
  state.contexts.push_back({ControlKind::Block, {}, &block, label});
  focusOn(block.statements);
}

/// Projects the store on the one that the block was entered with.
void StatementMachine::leaveBlock() {
  for (const Variable* local : state.contexts.back().block->locals) {
    write(*local, {});
  }
  state.contexts.pop_back();
}

bool StatementMachine::takesFirstWay(const Statement& statement,
                                     const std::optional<Phrase>& guard) {
  return world_.branch(statement, guard ? evaluate(*guard) : Term());
}

StatementMachine::Applied StatementMachine::apply(const Statement& /*statement*/,
                                                  const Labelled& block) {
  enterBlock(block.body, block.label.text);
  return {either("step_block", "Kleene.step_block")};
}

StatementMachine::Applied StatementMachine::apply(const Statement& statement, const If& choice) {
  if (takesFirstWay(statement, choice.guard)) {
    enterBlock(choice.then);
    return {choice.guard ? "step_ite_true"
                         : either("step_ite_nondet_true", "Kleene.step_choice_left")};
  }
  enterBlock(choice.otherwise);
  return {choice.guard ? "step_ite_false"
                       : either("step_ite_nondet_false", "Kleene.step_choice_right")};
}

StatementMachine::Applied StatementMachine::apply(const Statement& statement, const While& loop) {
  for (const Clause& invariant : loop.invariants) {
    check(invariant.condition, {invariant.span}, "the invariant", invariant.label);
  }
  if (takesFirstWay(statement, loop.guard)) {
    state.contexts.push_back({ControlKind::Repeat, {&statement, 1}});
    enterBlock(loop.body);
    return {loop.guard ? "step_loop_enter"
                       : either("step_loop_nondet_enter", "Kleene.step_loop_step")};
  }
  state.focus = {ControlKind::Terminal};
  return {loop.guard ? "step_loop_exit" : either("step_loop_nondet_exit", "Kleene.step_loop_zero")};
}

StatementMachine::Applied StatementMachine::apply(const Statement& /*statement*/,
                                                  const Exit& exit) {
  state.focus = {.kind = ControlKind::Exiting, .label = exit.label.text};
  return {"step_exit"};
}

StatementMachine::Applied StatementMachine::apply(const Statement& /*statement*/,
                                                  const LocalFunction& local) {
  for (const auto& [source, copy] : local.captures) {
    write(*copy, read(*source));
  }
  state.focus = {ControlKind::Terminal};
  return {"step_funcDecl"};
}

StatementMachine::Applied StatementMachine::apply(const Statement& /*statement*/,
                                                  const TypeDeclaration& /*type*/) {
  state.focus = {ControlKind::Terminal};
  return {"step_typeDecl"};
}

/// A transfer is the last statement of its block, so the sequence around it is empty.
StatementMachine::Applied StatementMachine::apply(const Statement& statement,
                                                  const Transfer& transfer) {
  if (transfer.targets.empty()) {
    state.focus = {ControlKind::Terminal};
    return {"step_return"};
  }
  const bool first = transfer.targets.size() == 1 || takesFirstWay(statement, transfer.guard);
  state.contexts.pop_back();
  focusOn(transfer.targets[first ? 0 : 1]->statements);
  return {transfer.guard ? "step_branch" : "step_goto"};
}

StatementMachine::Applied StatementMachine::stepStatements() {
  const std::span<const Statement> statements = state.focus.statements;
  if (statements.empty()) {
    state.focus.kind = ControlKind::Terminal;
    return {"step_stmts_nil"};
  }
  state.contexts.push_back({ControlKind::Sequence, statements.subspan(1)});
  state.focus = {ControlKind::Statement, statements.first(1)};
  return {either("step_stmts_cons", "Kleene.step_seq")};
}

StatementMachine::Applied StatementMachine::stepTerminal() {
  const Control context = state.contexts.back();
  if (context.kind == ControlKind::Call) {
    return stepReturn();
  }
  if (context.kind == ControlKind::Block) {
    leaveBlock();
    return {either("step_block_done", "Kleene.step_block_done")};
  }
  state.contexts.pop_back();
  focusOn(context.statements);
  if (context.kind == ControlKind::Repeat) {
    state.focus.kind = ControlKind::Statement;
  }
  return {either("step_seq_done", "Kleene.step_seq_done")};
}

StatementMachine::Applied StatementMachine::stepExiting() {
  const Control context = state.contexts.back();
  if (context.kind != ControlKind::Block) {
    state.contexts.pop_back();
    return {"step_seq_exit"};
  }
  leaveBlock();
  if (context.label != state.focus.label) {
    return {"step_block_exit_mismatch"};
  }
  state.focus = {ControlKind::Terminal};
  return {"step_block_exit_match"};
}

/// Shows the running procedure alone; its callers appear as one use of step_call_body.
void StatementMachine::observeStep(Observer& observer) {
  const Statement* statement = state.statement();
  const bool jumps = statement != nullptr && std::holds_alternative<Transfer>(statement->form) &&
                     !std::get<Transfer>(statement->form).targets.empty();
  const bool popsContext = jumps || state.focus.kind == ControlKind::Terminal ||
                           state.focus.kind == ControlKind::Exiting;
  const std::size_t around = state.contexts.size() - (popsContext ? 1 : 0);
  std::size_t outermost = state.contexts.empty() ? 0 : state.contexts.size() - 1;
  while (outermost > 0 && state.contexts[outermost].kind != ControlKind::Call) {
    --outermost;
  }

  Step step{.span = statement != nullptr ? statement->span : Span(),
            .term = showControl(state, outermost, Detail::Outline, popsContext ? 1 : 0)};
  for (std::size_t index = outermost; index < around; ++index) {
    const ControlKind kind = state.contexts[index].kind;
    const std::string_view inner = kind == ControlKind::Block
                                       ? either("step_block_body", "Kleene.step_block_body")
                                       : either("step_seq_inner", "Kleene.step_seq_inner");
    step.via.push_back(&rule(kind == ControlKind::Call ? "step_call_body" : inner));
  }
  const bool hadFailed = state.failed;
  changes_.clear();
  const Applied applied = applyRule();

  step.rule = &rule(applied.rule);
  if (applied.isCommand) {
    step.via.push_back(&rule(either("step_cmd", "Kleene.step_cmd")));
  }
  if (state.failed != hadFailed) {
    changes_.push_back({"failure", "false", Doc("true", Style::Bad)});
  }
  step.result = showControl(state, around, Detail::Outline);
  step.minor = statement == nullptr && changes_.empty();
  step.changes = std::move(changes_);
  observer.step(std::move(step));
}

}  // namespace semlab::strata
