#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "strata/semantics/machine.hpp"
#include "strata/syntax/substitution.hpp"

// The EvalCmd rules, and the premises that they share with the rules for statements.
namespace semlab::strata {

StatementMachine::Applied StatementMachine::terminate(std::string_view command) {
  state.focus = {Control::Kind::Terminal};
  return {command, true};
}

StatementMachine::Applied StatementMachine::apply(const Statement& /*statement*/,
                                                  const Init& init) {
  if (init.value) {
    write(*init.variable, settled(evaluate(*init.value)));
    return terminate("eval_init");
  }
  write(*init.variable, term::variable(*init.variable));
  return terminate("eval_init_unconstrained");
}

StatementMachine::Applied StatementMachine::apply(const Statement& /*statement*/, const Set& set) {
  if (set.value) {
    write(*set.variable, settled(evaluate(*set.value)));
    return terminate("eval_set");
  }
  havoc(*set.variable);
  return terminate("eval_set_nondet");
}

StatementMachine::Applied StatementMachine::apply(const Statement& statement,
                                                  const Check& command) {
  if (command.kind == Check::Kind::Assert) {
    const bool holds = check(command.condition, {statement.span}, "the assertion", command.label);
    return terminate(holds ? "eval_assert_pass" : "eval_assert_fail");
  }
  if (command.kind == Check::Kind::Assume) {
    assume(command.condition);
    return terminate("eval_assume");
  }
  world_.cover({statement.span}, [&] { return evaluate(command.condition); });
  return terminate("eval_cover");
}

/// δ(σ, e).
Term StatementMachine::evaluate(const Phrase& phrase) {
  for (const Variable* variable : phrase.reads) {
    read(*variable);
  }
  const Activation& running = state.activations.back();
  const Evaluator::Store store = std::span(state.store).subspan(running.base);
  if (running.typeArguments.empty()) {
    return evaluate(phrase.term, store);
  }
  return evaluate(
      substituteTypes(phrase.term, running.procedure->typeParameters, running.typeArguments),
      store);
}

Term StatementMachine::evaluate(const Term& term, Evaluator::Store store) {
  const bool showsSteps = observer_ != nullptr && showsPremises && observer_->wantsMinorSteps();
  Term result = evaluator_.evaluate(term, store, showsSteps ? observer_ : nullptr);
  for (const Demand& demand : evaluator_.demands()) {
    check(demand.condition, {demand.call->span}, [&] { return describe(demand); });
  }
  return result;
}

bool StatementMachine::check(const Term& condition, const Site& site,
                             FunctionRef<std::string()> message) {
  if (condition->value ? condition.isTrue() : world_.holds(condition, site)) {
    return true;
  }
  state.failed = true;
  world_.fail(site, message);
  return false;
}

bool StatementMachine::check(const Phrase& condition, const Site& site, std::string_view what,
                             Symbol label) {
  return check(evaluate(condition), site, [&] {
    std::vector<std::string> values;
    for (const Variable* variable : condition.reads) {
      if (state.slot(*variable)->value && variable->role != Variable::Role::Captured) {
        values.push_back(toText(*variable) + " = " + renderExcerpt(toDoc(state.slot(*variable))));
      }
    }
    return fmt::format("{} {}{} is false{}{}", what, label.empty() ? "" : "[" + label.text() + "] ",
                       quoted(condition.term), values.empty() ? "" : " for ",
                       listInWords(values, "and"));
  });
}

void StatementMachine::assume(const Phrase& condition) {
  const Term truth = evaluate(condition);
  if (!(truth->value ? truth.isTrue() : world_.admit(truth))) {
    throw Blocked(condition);
  }
}

Term StatementMachine::read(const Variable& variable) {
  if (state.slot(variable).is(Form::Variable)) {
    havoc(variable);
  }
  return state.slot(variable);
}

/// A null `value` takes the variable out of the store.
void StatementMachine::write(const Variable& variable, Term value) {
  Term& slot = state.slot(variable);
  if (observer_ != nullptr && (slot || value) && variable.role != Variable::Role::Captured) {
    changes_.push_back(
        {toText(variable), slot ? showValue(slot) : Doc(), value ? showValue(value) : Doc()});
  }
  slot = std::move(value);
}

void StatementMachine::havoc(const Variable& variable) {
  write(variable, world_.arbitrary(variable, actualType(variable.type)));
}

Type StatementMachine::actualType(const Type& type) const {
  const Activation& running = state.activations.back();
  return substitute(type, running.procedure->typeParameters, running.typeArguments);
}

}  // namespace semlab::strata
