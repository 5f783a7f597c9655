#pragma once

#include <deque>
#include <map>
#include <memory>
#include <vector>

#include "common/report/report.hpp"
#include "strata/operators/factory.hpp"
#include "strata/syntax/tree.hpp"

namespace semlab::strata {

/// The names that are visible at some point of a program.
struct Scope {
  /// A variable or a local function.
  struct Local {
    const Variable* variable = nullptr;
    const Function* function = nullptr;
    std::vector<const Variable*> captured;  ///< The function's hidden arguments.
    std::size_t inheritedTypes = 0;  ///< How many of its type parameters are its procedure's.
  };

  Environment<const TypeConstructor*> types;
  std::vector<Symbol> typeParameters;
  Environment<const Function*> functions;
  Environment<Local> locals;
  /// From an `inout` parameter to its `old` value; empty where `old` may not be used.
  Environment<const Variable*> olds;
};

/// A program that has passed the type checker. Its parts point at each other, so it stays in place.
struct Module {
  explicit Module(File parsed) : file(std::move(parsed)), factory(file.dialect) {}
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  File file;
  Factory factory;
  std::deque<TypeConstructor> types;
  std::deque<Function> functions;
  std::vector<const Procedure*> procedures;
  std::map<Symbol, const Procedure*> proceduresByName;
  /// The axioms, and what the `distinct` declarations say.
  struct Assumption {
    Term condition;
    Span span;
  };
  std::vector<Assumption> axioms;
  Scope globals;
};

/// Resolves names and infers types; throws Rejected with the errors. Warnings go to `report`.
std::unique_ptr<Module> check(File file, Report& report, Budget& budget);
/// Reads and checks a text that is known to be well typed. Terms count their references without
/// atomics, so each thread calls this for a module of its own; all number their parts alike.
std::unique_ptr<Module> moduleOf(const std::shared_ptr<const ParseTree>& tree);

/// Reads a closed expression of type `expected` in the scope of the module's declarations.
Term readTerm(const Module& module, const SourceFile& source, const Type& expected);

}  // namespace semlab::strata
