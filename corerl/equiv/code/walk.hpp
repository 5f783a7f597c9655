#pragma once

#include <optional>
#include <vector>

#include "corerl/equiv/code/version.hpp"

namespace semlab::corerl::equiv {

/// `module:name/arity`.
struct RemoteName {
  Symbol module;
  FunctionName function;
};

/// The function that a call or the literal `fun m:f/n` names; nothing if it is computed.
std::optional<RemoteName> remoteNameOf(const Expr& expr);
RemoteName remoteNameOf(Term externalFun);

/// The expressions directly inside `expr`, those of its patterns left out.
std::vector<const Expr*> childrenOf(const Expr& expr);

/// What is written in a function and in those of the program's own modules that it may call.
struct Reach {
  struct PlacedClause {
    const Clause* clause;
    Span place;
  };

  std::vector<PlacedClause> clauses;
  std::vector<Term> literals;  ///< Of patterns too.
};

Reach reachOf(const Side& side);

}  // namespace semlab::corerl::equiv
