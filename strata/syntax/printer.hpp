#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "common/display/doc.hpp"
#include "strata/syntax/tree.hpp"

namespace semlab::strata {

std::string toText(const Type& type);
/// A variable as expressions write it.
std::string toText(const Variable& variable);

/// `bound` names the loose indices, the last being 0. The part that is `redex` itself is marked.
Doc toDoc(const Term& term, std::vector<Symbol> bound = {}, const Term& redex = {});
/// On one line, in a form that reads back as the same term.
std::string toText(const Term& term);
/// Between backquotes, and cut short if it is long.
std::string quoted(const Term& term);

/// How much of a statement to show.
enum class Detail { Full, Outline };

/// An outline leaves out the bodies and the clauses.
Doc toDoc(const Statement& statement, Detail detail = Detail::Full);
/// With each statement on a line of its own, between braces.
Doc toDoc(const Block& block);

}  // namespace semlab::strata
