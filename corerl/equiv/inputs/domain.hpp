#pragma once

#include <set>
#include <string>

#include "corerl/equiv/inputs/declarations.hpp"
#include "corerl/equiv/inputs/type.hpp"

namespace semlab::corerl::equiv {

/// The inputs that count for a function.
struct Domain {
  TypeTable table;
  const Type* arguments = nullptr;  ///< As one tuple.
  const Type* result = nullptr;     ///< It restricts nothing, but tells what a returned fun takes.
  bool hasSpec = false;
  /// The types in the spec of which semlab cannot make every term: "pid()".
  std::set<std::string> secrets;
};

/// Every tuple of `arity` terms.
Domain unrestrictedDomain(std::size_t arity);

/// What the `-spec` of `function` allows; everything if it has none.
Domain domainOf(DeclarationIndex& index, Symbol module, FunctionName function);

/// What a returned fun of that arity takes, as a tuple: as the spec says, or else any terms.
Variety parametersOfResult(const Domain& domain, std::size_t arity);

}  // namespace semlab::corerl::equiv
