#pragma once

#include "strata/semantics/depth.hpp"
#include "strata/semantics/premises.hpp"

// The rules for procedures. A free clause is an assumption; any other is checked.
namespace semlab::strata {

template <class O>
void activate(Premises<O>& step, Activation activation, const std::vector<Term>& inputs) {
  const Procedure& procedure = *activation.procedure;
  step.state.store.resize(activation.base + procedure.variables.size());
  step.state.activations.push_back(std::move(activation));
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    step.write(*procedure.inputs[index], inputs[index]);
    if (procedure.olds[index] != nullptr) {
      step.state.slot(*procedure.olds[index]) = inputs[index];
    }
  }
  for (const Variable* output : procedure.outputs) {
    if (output->role == Variable::Role::Output && procedure.body) {
      step.write(*output, term::variable(*output));
    }
  }
}

template <class O>
void enterBody(Premises<O>& step) {
  const Procedure& procedure = *step.state.activations.back().procedure;
  step.state.contexts.push_back({.kind = Control::Kind::Call, .label = procedure.name.text});
  if (!procedure.graphEntry) {
    return step.focusOn(step.entry.bodyOf(procedure).statements);
  }
  // A jump may pass over a declaration.
  for (const Variable* local : procedure.body->locals) {
    step.state.slot(*local) = term::variable(*local);
  }
  step.focusOn(procedure.graphEntry->targets.front()->statements);
}

template <class O>
void assumeContract(Premises<O>& step) {
  const Procedure& procedure = *step.state.activations.back().procedure;
  for (const Variable* output : procedure.outputs) {
    step.havoc(*output);
  }
  for (const Clause& postcondition : procedure.postconditions) {
    step.assume(postcondition.condition);
  }
}

template <class O>
void deliverOutputs(Premises<O>& step) {
  const Activation callee = std::move(step.state.activations.back());
  step.state.activations.pop_back();
  const std::vector<const Variable*>& targets = std::get<Call>(callee.call->form).targets;
  for (std::size_t index = 0; index < targets.size(); ++index) {
    step.write(*targets[index],
               step.state.store[callee.base + callee.procedure->outputs[index]->slot]);
  }
  step.state.store.resize(callee.base);
}

template <class O>
Applied stepEntry(Premises<O>& step) {
  const Procedure& procedure = *step.entry.procedure;
  std::vector<Term> inputs;
  for (std::size_t index = 0; index < step.entry.arguments.size(); ++index) {
    const Variable& parameter = *procedure.inputs[index];
    const Type type =
        substitute(parameter.type, procedure.typeParameters, step.entry.typeArguments);
    const Term& given = step.entry.arguments[index];
    inputs.push_back(given ? step.settled(step.evaluate(given, {}))
                           : step.world.arbitrary(parameter, type));
  }
  activate(step, {&procedure, nullptr, 0, step.entry.typeArguments}, inputs);
  for (const Clause& precondition : procedure.preconditions) {
    step.assume(precondition.condition);
  }
  if (procedure.body) {
    enterBody(step);
  } else {
    assumeContract(step);
    step.state.focus = {Control::Kind::Finished};
  }
  return {"step_entry"};
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& statement, const Call& call) {
  std::vector<Term> inputs;
  for (const Call::Argument& argument : call.arguments) {
    if (argument.role != Variable::Role::Output) {
      inputs.push_back(step.settled(step.evaluate(argument.value)));
    }
  }
  checkCallDepth(step.state.activations.size(), statement.span, step.budget);
  Activation activation{call.callee, &statement, step.state.store.size()};
  for (const Type& type : call.typeArguments) {
    activation.typeArguments.push_back(step.actualType(type));
  }
  activate(step, std::move(activation), inputs);
  for (const Clause& precondition : call.callee->preconditions) {
    if (precondition.isFree) {
      step.assume(precondition.condition);
    } else {
      step.check(precondition.condition, {statement.span, precondition.span}, "the precondition",
                 precondition.label);
    }
  }
  if (call.callee->body) {
    enterBody(step);
    return {"step_call_enter"};
  }
  assumeContract(step);
  deliverOutputs(step);
  return step.terminate({"eval_call", true});
}

template <class O>
Applied stepReturn(Premises<O>& step) {
  const Procedure& procedure = *step.state.activations.back().procedure;
  for (const Variable* output : procedure.outputs) {
    step.read(*output);
  }
  for (const Clause& postcondition : procedure.postconditions) {
    if (postcondition.isFree) {
      step.assume(postcondition.condition);
    } else {
      step.check(postcondition.condition, {postcondition.span}, "the postcondition",
                 postcondition.label);
    }
  }
  step.state.contexts.pop_back();
  if (step.state.contexts.empty()) {
    step.state.focus = {Control::Kind::Finished};
  } else {
    deliverOutputs(step);
  }
  return {"step_call_return"};
}

}  // namespace semlab::strata
