#include "ivy/elaborate/workshop.hpp"

namespace semlab::ivy {

bool Workshop::attempt(FunctionRef<void()> work) {
  return errors.attempt([&] {
    budget.poll();
    work();
  });
}

TypeId Workshop::typeOrUnknown(const tree::Name& name, const Scope& scope) {
  TypeId type = kNone;
  const bool isNamed = !name.empty() && errors.attempt([&] { type = names.type(name, scope); });
  return isNamed ? type : inference.unknownType();
}

FunctionId Workshop::addLocal(const tree::Name& name, TypeId type, std::vector<TypeId> domain) {
  return model.add(Function{name.text, name.span, Function::Role::Local, std::move(domain), type});
}

std::vector<Term> Workshop::objectVariables(const Scope& scope) {
  std::vector<Term> variables;
  for (const ObjectParameter& parameter : scope.parameters) {
    const TypeId type = names.type(parameter.type.name, *parameter.type.scope);
    variables.push_back(model.variable(model.add(Variable{parameter.name.text, type})));
  }
  return variables;
}

void Workshop::leaveOut(const std::string& name, const Gap& gap) {
  model.gaps.push_back({name, gap});
  model.unsupported.push_back(gap);
}

}  // namespace semlab::ivy
