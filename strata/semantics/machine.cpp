#include "strata/semantics/machine.hpp"

#include "strata/semantics/rules.hpp"
#include "strata/semantics/statements.hpp"

namespace semlab::strata {

namespace {

using ControlKind = Control::Kind;

/// Whether the next step takes the innermost context apart, which is then part of its redex.
bool popsContext(const Configuration& state) {
  const Statement* statement = state.statement();
  const auto* transfer = statement != nullptr ? std::get_if<Transfer>(&statement->form) : nullptr;
  return (transfer != nullptr && !transfer->targets.empty()) ||
         state.focus.kind == ControlKind::Terminal || state.focus.kind == ControlKind::Exiting;
}

/// The context with which the running procedure begins.
std::size_t innermostCall(const Configuration& state) {
  std::size_t index = state.contexts.empty() ? 0 : state.contexts.size() - 1;
  while (index > 0 && state.contexts[index].kind != ControlKind::Call) {
    --index;
  }
  return index;
}

const Rule& ruleWithin(const Control& context, const Entry& entry) {
  switch (context.kind) {
    case ControlKind::Call: return rule("step_call_body");
    case ControlKind::Block: return rule(entry.either("step_block_body", "Kleene.step_block_body"));
    default: return rule(entry.either("step_seq_inner", "Kleene.step_seq_inner"));
  }
}

}  // namespace

StatementMachine::StatementMachine(Entry entry, World& world, Budget& budget)
    : entry_(std::move(entry)),
      world_(world),
      budget_(budget),
      evaluator_(entry_.module->factory, budget) {
  state.focus.label = entry_.procedure->name.text;
}

void StatementMachine::step() {
  budget_.tick();
  Unobserved nobody;
  Premises<Unobserved> premises{entry_, state, world_, evaluator_, budget_, nobody};
  applyRule(premises);
}

/// Shows the running procedure alone; its callers appear as one use of step_call_body.
void StatementMachine::step(Observer& observer) {
  budget_.tick();
  budget_.poll();  // A step that is shown takes as long as its terms are.
  const Statement* statement = state.statement();
  const std::size_t popped = popsContext(state) ? 1 : 0;
  const std::size_t around = state.contexts.size() - popped;
  const std::size_t outermost = innermostCall(state);
  Step shown{.span = statement != nullptr ? statement->span : Span(),
             .term = showControl(state, outermost, Detail::Outline, popped)};
  for (std::size_t index = outermost; index < around; ++index) {
    shown.via.push_back(&ruleWithin(state.contexts[index], entry_));
  }

  const bool hadFailed = state.failed;
  StepRecord record{showsPremises && observer.wantsMinorSteps() ? &observer : nullptr};
  Premises<StepRecord> premises{entry_, state, world_, evaluator_, budget_, record};
  const Applied applied = applyRule(premises);

  shown.rule = &rule(applied.rule);
  if (applied.isCommand) {
    shown.via.push_back(&rule(entry_.either("step_cmd", "Kleene.step_cmd")));
  }
  if (state.failed != hadFailed) {
    record.changes.push_back({"failure", "false", Doc("true", Style::Bad)});
  }
  shown.result = showControl(state, around, Detail::Outline);
  shown.minor = statement == nullptr && record.changes.empty();
  shown.changes = std::move(record.changes);
  observer.step(std::move(shown));
}

}  // namespace semlab::strata
