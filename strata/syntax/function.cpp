#include "strata/syntax/function.hpp"

#include "strata/syntax/substitution.hpp"

namespace semlab::strata {

Type Function::type() const {
  Type curried = result;
  for (std::size_t position = arity(); position-- > 0;) {
    curried = Type::arrow(parameters[position].type, curried);
  }
  return curried;
}

Term Function::parameter(std::size_t position) const {
  return term::bound(static_cast<std::uint32_t>(arity() - 1 - position), parameters[position].type);
}

const Definition& Function::definitionAt(const std::vector<Type>& typeArguments) const {
  if (typeArguments.empty()) {
    return definition;
  }
  for (const auto& [types, instance] : instances) {
    if (types == typeArguments) {
      return instance;
    }
  }
  const auto specialise = [&](const Term& generic) {
    return generic ? substituteTypes(generic, typeParameters, typeArguments) : generic;
  };
  Definition instance{{}, specialise(definition.body), specialise(definition.measure)};
  for (const Term& precondition : definition.preconditions) {
    instance.preconditions.push_back(specialise(precondition));
  }
  return instances.emplace_back(typeArguments, std::move(instance)).second;
}

}  // namespace semlab::strata
