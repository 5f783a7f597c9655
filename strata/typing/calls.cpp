#include "strata/typing/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/term/among.hpp"
#include "strata/syntax/substitution.hpp"
#include "strata/typing/inference.hpp"

namespace semlab::strata {
namespace {

using Role = Variable::Role;

const Procedure& procedureNamed(Name name, const Module& module) {
  if (const auto found = module.proceduresByName.find(name.text);
      found != module.proceduresByName.end()) {
    return *found->second;
  }
  std::vector<std::string> known;
  known.reserve(module.procedures.size());
  for (const Procedure* procedure : module.procedures) {
    known.push_back(procedure->name.text.text());
  }
  reject(name.span, fmt::format("unknown procedure `{}`{}", name.text.text(),
                                didYouMean(name.text.text(), known)));
}

void checkCounts(const Call& call) {
  const auto allBut = [&](Role role) {
    return static_cast<std::size_t>(
        std::count_if(call.arguments.begin(), call.arguments.end(),
                      [&](const Call::Argument& argument) { return argument.role != role; }));
  };
  const Procedure& callee = *call.callee;
  if (allBut(Role::Output) != callee.inputs.size() ||
      allBut(Role::Input) != callee.outputs.size()) {
    reject(call.name.span,
           fmt::format("`{}` has {} and {}, but the call has {} and {}", call.name.text.text(),
                       counted(callee.inputs.size(), "input"),
                       counted(callee.outputs.size(), "output"), allBut(Role::Output),
                       allBut(Role::Input)));
  }
}

void addTarget(Call& call, Name name, const Scope& scope) {
  const Variable* target = assignable(name, scope);
  if (isAmong(target, call.targets)) {
    reject(name.span, fmt::format("`{}` receives two outputs of this call", name.text.text()));
  }
  call.targets.push_back(target);
}

}  // namespace

const Variable* assignable(Name name, const Scope& scope) {
  const Scope::Local* local = scope.locals.find(name.text);
  if (local == nullptr || local->variable == nullptr) {
    std::vector<std::string> known;
    scope.locals.forEach(
        [&](Symbol other, const Scope::Local& /*local*/) { known.push_back(other.text()); });
    reject(name.span, fmt::format("there is no variable `{}` to assign to{}", name.text.text(),
                                  didYouMean(name.text.text(), known)));
  }
  if (local->variable->role == Role::Input) {
    reject(name.span, fmt::format("`{}` is an input, and cannot be assigned to", name.text.text()));
  }
  return local->variable;
}

/// The arguments form two lists, inputs and outputs; an `inout` argument is in both.
void checkCall(Call& call, const Scope& scope, const Module& module) {
  call.callee = &procedureNamed(call.name, module);
  checkCounts(call);
  const Procedure& callee = *call.callee;
  Inference inference(module.factory, scope);
  call.typeArguments.resize(callee.typeParameters.size());
  std::generate(call.typeArguments.begin(), call.typeArguments.end(),
                [&] { return inference.fresh(); });
  const auto pass = [&](Phrase& argument, const Variable& parameter) {
    argument.term = inference.check(
        argument.syntax, substitute(parameter.type, callee.typeParameters, call.typeArguments),
        fmt::format("the argument for `{}`", parameter.name.text()));
  };
  std::size_t inputs = 0;
  for (Call::Argument& argument : call.arguments) {
    if (argument.role != Role::Output) {
      pass(argument.value, *callee.inputs[inputs++]);
    }
    if (argument.role != Role::Input) {
      addTarget(call, argument.value.syntax.name, scope);
      pass(argument.value, *callee.outputs[call.targets.size() - 1]);
    }
  }
  for (Call::Argument& argument : call.arguments) {
    argument.value.term = inference.finish(argument.value.term);
    argument.value.reads = variablesOf(argument.value.term);
  }
  for (Type& type : call.typeArguments) {
    type = inference.finish(type);
  }
}

}  // namespace semlab::strata
