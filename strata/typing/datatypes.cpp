#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "strata/syntax/printer.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

bool inGroup(const Type& type, const TypeConstructor* group) {
  return type.is(TypeKind::Declared) && type->constructor->group == group;
}

bool mentionsGroup(const Type& type, const TypeConstructor* group) {
  return inGroup(type, group) ||
         std::any_of(type->arguments.begin(), type->arguments.end(),
                     [&](const Type& argument) { return mentionsGroup(argument, group); });
}

Type ownType(const TypeConstructor& datatype) {
  std::vector<Type> arguments;
  arguments.reserve(datatype.parameters.size());
  for (const Symbol parameter : datatype.parameters) {
    arguments.push_back(Type::variable(parameter));
  }
  return Type::declared(datatype, std::move(arguments));
}

/// Checks that the group's types occur in a field strictly positively, uniformly and not nested.
void checkOccurrences(const Type& field, const TypeConstructor* group, Span where) {
  if (field.is(TypeKind::Arrow)) {
    if (mentionsGroup(field->arguments[0], group)) {
      reject(
          where,
          fmt::format(
              "the datatype is not strictly positive: it recurs to the left of the arrow in `{}`",
              toText(field)));
    }
    checkOccurrences(field->arguments[1], group, where);
  } else if (inGroup(field, group)) {
    if (const Type uniform = ownType(*field->constructor); field != uniform) {
      reject(where, fmt::format("the datatype is not uniform: it recurs as `{}` and not as `{}`",
                                toText(field), toText(uniform)));
    }
  } else if (mentionsGroup(field, group)) {
    reject(where, fmt::format("the datatype is nested: it recurs inside `{}`", toText(field)));
  }
}

/// Strikes off datatypes until no more have a constructor that needs none of those that are left.
void checkInhabited(std::vector<TypeConstructor*> pending) {
  std::set<const TypeConstructor*> left(pending.begin(), pending.end());
  const auto canBuild = [&](const Constructor& constructor) {
    return std::none_of(constructor.fields.begin(), constructor.fields.end(),
                        [&](const TypedName& field) {
                          return left.contains(finalResult(field.type)->constructor);
                        });
  };
  const auto strikeOff = [&](const TypeConstructor* datatype) {
    return std::any_of(datatype->constructors.begin(), datatype->constructors.end(), canBuild) &&
           left.erase(datatype) > 0;
  };
  while (!pending.empty()) {
    if (std::erase_if(pending, strikeOff) == 0) {
      reject(pending[0]->span, fmt::format("the datatype `{}` is not inhabited: each constructor "
                                           "needs a value that cannot be built",
                                           pending[0]->name.text()));
    }
  }
}

/// Adds the constructor itself, its tester and two accessors for each field.
void generateFunctions(const TypeConstructor& datatype, Constructor& constructor,
                       const DatatypeDeclaration::Case& syntax, Module& module) {
  const Type self = ownType(datatype);
  const auto generate = [&](Function::Kind kind, const std::string& name, Span span,
                            const Type& result) -> Function& {
    Function function{kind, Symbol(name), span, datatype.parameters, {{Symbol("x"), self}}, result};
    function.constructor = &constructor;
    return addFunction(std::move(function), module);
  };
  const std::string prefix = datatype.name.text() + "..";

  Function& builder =
      generate(Function::Kind::Constructor, constructor.name.text(), constructor.span, self);
  builder.parameters = constructor.fields;
  builder.buildsValues = true;
  constructor.builder = &builder;
  constructor.tester = &generate(Function::Kind::Tester, prefix + "is" + constructor.name.text(),
                                 constructor.span, Type::boolean());

  const Term built =
      term::apply(term::op(*constructor.tester, self->arguments), {term::bound(0, self)});
  for (std::size_t index = 0; index < constructor.fields.size(); ++index) {
    const TypedName& field = constructor.fields[index];
    const Span span = syntax.fields[index].name.span;
    Function& checked =
        generate(Function::Kind::Accessor, prefix + field.name.text(), span, field.type);
    Function& unchecked =
        generate(Function::Kind::Accessor, prefix + field.name.text() + "!", span, field.type);
    checked.field = unchecked.field = index;
    checked.definition.preconditions = {built};
    constructor.accessors.push_back(&unchecked);
  }
}

void defineConstructors(TypeConstructor& datatype, const DatatypeDeclaration& syntax, Scope scope) {
  scope.typeParameters = datatype.parameters;
  for (const DatatypeDeclaration::Case& item : syntax.cases) {
    datatype.constructors.push_back(
        {item.name.text, item.name.span, resolveParameters(item.fields, scope)});
    for (std::size_t index = 0; index < item.fields.size(); ++index) {
      checkOccurrences(datatype.constructors.back().fields[index].type, datatype.group,
                       item.fields[index].type.span);
    }
  }
}

}  // namespace

void declareDatatypes(const DatatypeGroup& group, Module& module) {
  std::vector<TypeConstructor*> datatypes;
  for (const DatatypeDeclaration& syntax : group.datatypes) {
    datatypes.push_back(&introduceType(syntax.name, syntax.parameters, module, module.globals));
    datatypes.back()->kind = TypeConstructor::Kind::Datatype;
    datatypes.back()->group = datatypes.front();
  }
  for (std::size_t index = 0; index < datatypes.size(); ++index) {
    defineConstructors(*datatypes[index], group.datatypes[index], module.globals);
  }
  checkInhabited(datatypes);
  for (std::size_t index = 0; index < datatypes.size(); ++index) {
    TypeConstructor& datatype = *datatypes[index];
    for (std::size_t number = 0; number < datatype.constructors.size(); ++number) {
      generateFunctions(datatype, datatype.constructors[number],
                        group.datatypes[index].cases[number], module);
    }
  }
}

}  // namespace semlab::strata
