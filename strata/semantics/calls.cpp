#include "strata/semantics/machine.hpp"

// The rules for procedures. A free clause is an assumption; any other is checked.
namespace semlab::strata {

StatementMachine::Applied StatementMachine::stepEntry() {
  const Procedure& procedure = *entry_.procedure;
  std::vector<Term> inputs;
  for (std::size_t index = 0; index < entry_.arguments.size(); ++index) {
    const Variable& parameter = *procedure.inputs[index];
    const Type type = substitute(parameter.type, procedure.typeParameters, entry_.typeArguments);
    const Term& given = entry_.arguments[index];
    inputs.push_back(given ? settled(evaluate(given, {})) : world_.arbitrary(parameter, type));
  }
  activate({&procedure, nullptr, 0, entry_.typeArguments}, inputs);
  for (const Clause& precondition : procedure.preconditions) {
    assume(precondition.condition);
  }
  if (procedure.body) {
    enterBody();
  } else {
    assumeContract();
    state.focus = {Control::Kind::Finished};
  }
  return {"step_entry"};
}

StatementMachine::Applied StatementMachine::apply(const Statement& statement, const Call& call) {
  std::vector<Term> inputs;
  for (const Call::Argument& argument : call.arguments) {
    if (argument.role != Variable::Role::Output) {
      inputs.push_back(settled(evaluate(argument.value)));
    }
  }
  Activation activation{call.callee, &statement, state.store.size()};
  for (const Type& type : call.typeArguments) {
    activation.typeArguments.push_back(actualType(type));
  }
  activate(std::move(activation), inputs);
  for (const Clause& precondition : call.callee->preconditions) {
    if (precondition.isFree) {
      assume(precondition.condition);
    } else {
      check(precondition.condition, {statement.span, precondition.span}, "the precondition",
            precondition.label);
    }
  }
  if (call.callee->body) {
    enterBody();
    return {"step_call_enter"};
  }
  assumeContract();
  deliverOutputs();
  return terminate("eval_call");
}

StatementMachine::Applied StatementMachine::stepReturn() {
  const Procedure& procedure = *state.activations.back().procedure;
  for (const Variable* output : procedure.outputs) {
    read(*output);
  }
  for (const Clause& postcondition : procedure.postconditions) {
    if (postcondition.isFree) {
      assume(postcondition.condition);
    } else {
      check(postcondition.condition, {postcondition.span}, "the postcondition",
            postcondition.label);
    }
  }
  state.contexts.pop_back();
  if (state.contexts.empty()) {
    state.focus = {Control::Kind::Finished};
  } else {
    deliverOutputs();
  }
  return {"step_call_return"};
}

void StatementMachine::activate(Activation activation, const std::vector<Term>& inputs) {
  const Procedure& procedure = *activation.procedure;
  state.store.resize(activation.base + procedure.variables.size());
  state.activations.push_back(std::move(activation));
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    write(*procedure.inputs[index], inputs[index]);
    if (procedure.olds[index] != nullptr) {
      state.slot(*procedure.olds[index]) = inputs[index];
    }
  }
  for (const Variable* output : procedure.outputs) {
    if (output->role == Variable::Role::Output && procedure.body) {
      write(*output, term::variable(*output));
    }
  }
}

void StatementMachine::enterBody() {
  const Procedure& procedure = *state.activations.back().procedure;
  state.contexts.push_back({.kind = Control::Kind::Call, .label = procedure.name.text});
  if (!procedure.graphEntry) {
    return focusOn(
        (entry_.kleene != nullptr ? entry_.kleene->at(&procedure) : *procedure.body).statements);
  }
  // A jump may pass over a declaration.
  for (const Variable* local : procedure.body->locals) {
    state.slot(*local) = term::variable(*local);
  }
  focusOn(procedure.graphEntry->targets.front()->statements);
}

void StatementMachine::assumeContract() {
  const Procedure& procedure = *state.activations.back().procedure;
  for (const Variable* output : procedure.outputs) {
    havoc(*output);
  }
  for (const Clause& postcondition : procedure.postconditions) {
    assume(postcondition.condition);
  }
}

void StatementMachine::deliverOutputs() {
  const Activation callee = std::move(state.activations.back());
  state.activations.pop_back();
  const std::vector<const Variable*>& targets = std::get<Call>(callee.call->form).targets;
  for (std::size_t index = 0; index < targets.size(); ++index) {
    write(*targets[index], state.store[callee.base + callee.procedure->outputs[index]->slot]);
  }
  state.store.resize(callee.base);
}

}  // namespace semlab::strata
