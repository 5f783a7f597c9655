#include "strata/typing/types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "common/term/among.hpp"

namespace semlab::strata {
namespace {

struct BuiltinType {
  std::string_view name;
  TypeKind kind;
  std::size_t arity = 0;
};

constexpr std::array kBuiltinTypes = std::to_array<BuiltinType>({
    {"bool", TypeKind::Bool},
    {"int", TypeKind::Int},
    {"real", TypeKind::Real},
    {"string", TypeKind::String},
    {"regex", TypeKind::Regex},
    {"Map", TypeKind::Map, 2},
    {"Sequence", TypeKind::Sequence, 1},
    {"->", TypeKind::Arrow, 2},
});

const BuiltinType* findBuiltinType(std::string_view name) {
  const auto* found = std::find_if(kBuiltinTypes.begin(), kBuiltinTypes.end(),
                                   [&](const BuiltinType& type) { return type.name == name; });
  return found == kBuiltinTypes.end() ? nullptr : found;
}

void checkTypeArity(const TypeSyntax& syntax, std::size_t arity) {
  if (syntax.arguments.size() != arity) {
    reject(syntax.span,
           fmt::format("the type `{}` takes {}, but is given {}", syntax.head.text.text(),
                       counted(arity, "argument"), syntax.arguments.size()));
  }
}

std::vector<Type> resolveArguments(const TypeSyntax& syntax, std::size_t arity,
                                   const Scope& scope) {
  checkTypeArity(syntax, arity);
  std::vector<Type> arguments;
  arguments.reserve(arity);
  for (const TypeSyntax& argument : syntax.arguments) {
    arguments.push_back(resolveType(argument, scope));
  }
  return arguments;
}

Type resolveBuiltin(const BuiltinType& builtin, const std::vector<Type>& arguments) {
  switch (builtin.kind) {
    case TypeKind::Map: return Type::map(arguments[0], arguments[1]);
    case TypeKind::Sequence: return Type::sequence(arguments[0]);
    case TypeKind::Arrow: return Type::arrow(arguments[0], arguments[1]);
    default: return Type::base(builtin.kind);
  }
}

/// `bv W8`.
Type resolveWidth(const TypeSyntax& syntax) {
  checkTypeArity(syntax, 1);
  const TypeSyntax& marker = syntax.arguments[0];
  if (!isNumbered(marker.head.text.text(), "W") || !marker.arguments.empty()) {
    reject(marker.span, "`bv` takes a width, such as `W8`");
  }
  return bitVectorType(std::string_view(marker.head.text.text()).substr(1), marker.span);
}

[[noreturn]] void rejectUnknownType(Name name, const Scope& scope) {
  const std::string& text = name.text.text();
  if (isNumbered(text, "W")) {
    reject(name.span, fmt::format("`{0}` is a width and not a type; write `bv {0}`", text));
  }
  std::vector<std::string> known;
  known.reserve(kBuiltinTypes.size());
  for (const BuiltinType& builtin : kBuiltinTypes) {
    known.emplace_back(builtin.name);
  }
  for (const Symbol parameter : scope.typeParameters) {
    known.push_back(parameter.text());
  }
  scope.types.forEach([&](Symbol other, const TypeConstructor*) { known.push_back(other.text()); });
  reject(name.span, fmt::format("unknown type `{}`{}", text, didYouMean(text, known)));
}

}  // namespace

Type resolveType(const TypeSyntax& syntax, const Scope& scope) {
  const Symbol name = syntax.head.text;
  if (isAmong(name, scope.typeParameters)) {
    checkTypeArity(syntax, 0);
    return Type::variable(name);
  }
  if (const auto* found = scope.types.find(name)) {
    const TypeConstructor& declared = **found;
    std::vector<Type> arguments = resolveArguments(syntax, declared.parameters.size(), scope);
    if (declared.kind == TypeConstructor::Kind::Synonym) {
      return substitute(declared.synonym, declared.parameters, arguments)
          .knownAs(Symbol(syntax.span.text()));
    }
    return Type::declared(declared, std::move(arguments));
  }
  if (const BuiltinType* builtin = findBuiltinType(name.text())) {
    return resolveBuiltin(*builtin, resolveArguments(syntax, builtin->arity, scope));
  }
  if (name.text() == "bv") {
    return resolveWidth(syntax);
  }
  if (!isNumbered(name.text(), "bv")) {
    rejectUnknownType(syntax.head, scope);
  }
  checkTypeArity(syntax, 0);
  return bitVectorType(std::string_view(name.text()).substr(2), syntax.span);
}

void rejectRedeclaration(Name name, Span earlier) {
  reject(name.span,
         fmt::format("`{}` is already declared, on line {}", name.text.text(), earlier.line()));
}

std::vector<Symbol> distinctNames(const std::vector<Name>& names, std::string_view what) {
  std::vector<Symbol> symbols;
  std::set<Symbol> seen;
  for (const Name& name : names) {
    if (name.text.text() != "_" && !seen.insert(name.text).second) {
      reject(name.span, fmt::format("there is already a {} named `{}`", what, name.text.text()));
    }
    symbols.push_back(name.text);
  }
  return symbols;
}

std::vector<TypedName> resolveParameters(const std::vector<Parameter>& parameters,
                                         const Scope& scope) {
  std::vector<Name> names;
  std::vector<TypedName> resolved;
  for (const Parameter& parameter : parameters) {
    names.push_back(parameter.name);
    resolved.push_back({parameter.name.text, resolveType(parameter.type, scope)});
  }
  distinctNames(names, "parameter");
  return resolved;
}

Function& keepFunction(Function function, Module& module) {
  function.number = module.functions.size();
  return module.functions.emplace_back(std::move(function));
}

Function& addFunction(Function function, Module& module) {
  if (const auto* earlier = module.globals.functions.find(function.name)) {
    rejectRedeclaration({function.name, function.span}, (*earlier)->span);
  }
  Function& added = keepFunction(std::move(function), module);
  module.globals.functions.set(added.name, &added);
  return added;
}

TypeConstructor& introduceType(Name name, const std::vector<Name>& parameters, Module& module,
                               Scope& scope) {
  const std::string& text = name.text.text();
  if (findBuiltinType(text) != nullptr || text == "bv" || isNumbered(text, "bv")) {
    reject(name.span, fmt::format("`{}` is the name of a built-in type", text));
  }
  if (const auto* earlier = scope.types.find(name.text)) {
    rejectRedeclaration(name, (*earlier)->span);
  }
  TypeConstructor& type = module.types.emplace_back();
  type.number = module.types.size() - 1;
  type.isLocal = &scope != &module.globals;
  type.name = name.text;
  type.span = name.span;
  type.parameters = distinctNames(parameters, "type parameter");
  scope.types.set(name.text, &type);
  return type;
}

void declareType(const TypeDeclaration& declaration, Module& module, Scope& scope) {
  Scope before = scope;
  TypeConstructor& type = introduceType(declaration.name, declaration.parameters, module, scope);
  if (declaration.synonym) {
    before.typeParameters = type.parameters;
    type.kind = TypeConstructor::Kind::Synonym;
    type.synonym = resolveType(*declaration.synonym, before);
  }
}

}  // namespace semlab::strata
