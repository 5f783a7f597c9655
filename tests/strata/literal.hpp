#pragma once

#include <map>
#include <string>
#include <vector>

#include "strata/typing/module.hpp"

// The definition's rules written out as they are printed, by substitution and on nested
// configurations. They are slow, and serve as the oracle for the machines.
namespace semlab::strata::test {

using LiteralStore = std::map<const Variable*, Term>;

/// One Step; null if none applies.
Term literalStep(const Term& term, const LiteralStore& store);
Term literalNormalForm(Term term, const LiteralStore& store = {});

/// HasType, for a term whose binders and operators carry their types; null if it has none.
Type literalType(const Term& term, std::vector<Type> bound = {});

struct LiteralRun {
  LiteralStore store;
  bool failed = false;
  std::vector<std::string> rules;  ///< The axiom of each step.
};

/// StepStmt*, for a body without choices and calls.
LiteralRun literalRun(const Block& body, LiteralStore store);

}  // namespace semlab::strata::test
