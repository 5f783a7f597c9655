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

/// Printing a term of more parts ends the command at a limit.
inline constexpr std::size_t kMaxPrintedSize = std::size_t{1} << 22U;
/// A value of more parts is cut short in a trace.
inline constexpr std::size_t kLargestShownValue = 10'000;

/// `bound` names the loose indices, the last being 0.
Doc toDoc(const Term& term, std::vector<Symbol> bound = {});
/// For a trace: large values are cut short, and the part that is `redex` itself is marked.
Doc toShownDoc(const Term& term, const Term& redex = {});
/// A term of the program, with the annotations that make it read back at the same types.
Doc toSourceDoc(const Term& term);
/// On one line, in a form that reads back as the same term.
std::string toText(const Term& term);
/// Cut short if it is long, however large the term is.
std::string excerpt(const Term& term, std::vector<Symbol> bound = {});
/// An excerpt between backquotes.
std::string quoted(const Term& term, std::vector<Symbol> bound = {});

/// How much of a statement to show.
enum class Detail { Full, Outline };

/// An outline leaves out the bodies and the clauses.
Doc toDoc(const Statement& statement, Detail detail = Detail::Full);
/// With each statement on a line of its own, between braces.
Doc toDoc(const Block& block);

}  // namespace semlab::strata
