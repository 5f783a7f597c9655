#pragma once

#include <vector>

#include "common/system/function_ref.hpp"
#include "common/term/integer.hpp"
#include "corerl/term/heap.hpp"

// Terms as trees, for the code that varies, shrinks and searches them.
namespace semlab::corerl::equiv {

/// The elements of a tuple; those of a list, then its last tail; a map's keys and values in turn.
std::vector<Term> partsOf(Term term);
/// A term like `model` with other parts, of which there may be more or fewer.
Term withParts(Heap& heap, Term model, const std::vector<Term>& parts);

/// `term` and all that is in it, each before its parts.
std::vector<Term> subtermsOf(Term term);
/// Replaces each outermost subterm for which `replacement` gives a term. It is told the subterm and
/// its index in `subtermsOf`, which is right up to the first replacement.
Term replaceSubterms(Heap& heap, Term term, FunctionRef<Term(Term, std::size_t)> replacement);
Term replaceSubterm(Heap& heap, Term term, std::size_t index, Term replacement);

/// Whether `subtermsOf` would give so many at most. It looks no further than that.
bool hasAtMostParts(Term term, std::size_t most);

bool holds(Term term, FunctionRef<bool(Term)> isWanted);
bool holdsFun(Term term);
bool holdsFloat(Term term);

Integer integerOf(Term integer);
Term termOf(Heap& heap, const Integer& integer);

}  // namespace semlab::corerl::equiv
