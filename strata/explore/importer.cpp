#include "strata/explore/importer.hpp"

#include "common/system/threads.hpp"

namespace semlab::strata {

Term Importer::copy(const Term& foreign) {
  Term& known = terms_[foreign.node()];
  if (!known) {
    checkStack();
    std::vector<Term> parts;
    parts.reserve(foreign->parts.size());
    for (const Term& part : foreign->parts) {
      parts.push_back(copy(part));
    }
    known = term::of(foreign->form, copy(foreign->type), copy(foreign->payload), std::move(parts),
                     foreign->span);
  }
  return known;
}

Type Importer::copy(const Type& foreign) {
  Type& known = types_[foreign.node()];
  if (known) {
    return known;
  }
  std::vector<Type> arguments = copy(foreign->arguments);
  switch (foreign->kind) {
    case TypeKind::BitVector: return known = Type::bitVector(foreign->number);
    case TypeKind::Map: return known = Type::map(arguments[0], arguments[1]);
    case TypeKind::Sequence: return known = Type::sequence(arguments[0]);
    case TypeKind::Arrow: return known = Type::arrow(arguments[0], arguments[1]);
    case TypeKind::Variable: return known = Type::variable(foreign->name);
    case TypeKind::Declared:
      return known =
                 Type::declared(module_.types[foreign->constructor->number], std::move(arguments));
    default: return known = Type::base(foreign->kind);
  }
}

std::vector<Type> Importer::copy(const std::vector<Type>& foreign) {
  std::vector<Type> types;
  types.reserve(foreign.size());
  for (const Type& type : foreign) {
    types.push_back(copy(type));
  }
  return types;
}

Payload Importer::copy(const Payload& foreign) {
  return std::visit(Overloaded{[&](const OperatorUse& use) -> Payload { return copy(use); },
                               [&](const Entries& entries) -> Payload { return copy(entries); },
                               [&](const Binder& binder) -> Payload {
                                 return Binder{{binder.variable.name, copy(binder.variable.type)},
                                               binder.triggerSizes};
                               },
                               [&](const Unknown& unknown) -> Payload {
                                 return Unknown{
                                     unknown.name, unknown.number,
                                     unknown.definition ? copy(unknown.definition) : Term()};
                               },
                               [](const Variable* /*variable*/) -> Payload {
                                 internalError("a variable of the store is inside a value");
                               },
                               [](const auto& uncounted) -> Payload { return uncounted; }},
                    foreign);
}

OperatorUse Importer::copy(const OperatorUse& foreign) {
  const Function& function = *foreign.function;
  return {function.builtin != nullptr ? module_.factory.find(function.name.text())
                                      : &module_.functions[function.number],
          copy(foreign.typeArguments)};
}

Entries Importer::copy(const Entries& foreign) {
  Entries entries{{}, foreign.hashSum, foreign.sizeSum, foreign.opaque};
  foreign.table.forEach(
      [&](const Term& key, const Term& value) { entries.table.set(copy(key), copy(value)); });
  return entries;
}

}  // namespace semlab::strata
