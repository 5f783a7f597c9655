#pragma once

#include <string>
#include <utility>

#include "common/source/error_list.hpp"
#include "corerl/syntax/names.hpp"

namespace semlab::corerl {

/// What a name that nothing binds means.
enum class FreeNames {
  Rejected,
  Parameters,  ///< In a bare expression, a variable becomes a parameter of `main`.
  Unresolved,  ///< Figure 5 looks names up as it runs, and compares no arities.
};

/// Points each use of a name at what binds it, during a walk that keeps `names` up to date. What is
/// unbound goes to `errors`, with a suggestion.
class Resolver {
 public:
  Resolver(Module& module, FreeNames freeNames, Names& names, ErrorList& errors)
      : module_(module), freeNames_(freeNames), names_(names), errors_(errors) {}

  void resolve(Variable& variable, Span where);
  void resolve(FunctionReference& reference, Span where);
  void resolve(const Export& exported);
  /// Makes the binders of the functions of `letrec`.
  Binders declareFunctions(Expr& letrec);
  /// Under `FreeNames::Parameters`, in the order of their first use.
  Binders takeFreeVariables() { return std::move(freeVariables_); }

 private:
  std::string suggestionFor(FunctionName wanted) const;

  Module& module_;
  FreeNames freeNames_;
  Names& names_;
  ErrorList& errors_;
  Binders freeVariables_;
};

}  // namespace semlab::corerl
