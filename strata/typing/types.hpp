#pragma once

#include <vector>

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Looks up the names in a type, and expands its synonyms.
Type resolveType(const TypeSyntax& syntax, const Scope& scope);

/// Adds an abstract type or a synonym to `scope`.
void declareType(const TypeDeclaration& declaration, Module& module, Scope& scope);
/// Adds mutually recursive datatypes and their generated functions to the global scope.
void declareDatatypes(const DatatypeGroup& group, Module& module);

/// A type with nothing but its name and parameters, entered in `scope`.
TypeConstructor& introduceType(Name name, const std::vector<Name>& parameters, Module& module,
                               Scope& scope);
/// Rejects a name that is there twice.
std::vector<Symbol> distinctNames(const std::vector<Name>& names, std::string_view what);
/// Parameters of a function or fields of a constructor.
std::vector<TypedName> resolveParameters(const std::vector<Parameter>& parameters,
                                         const Scope& scope);
/// Gives a function its place in the module.
Function& keepFunction(Function function, Module& module);
/// Enters a function in the global scope, rejecting a second one of its name.
Function& addFunction(Function function, Module& module);
[[noreturn]] void rejectRedeclaration(Name name, Span earlier);

}  // namespace semlab::strata
