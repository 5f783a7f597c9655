#pragma once

#include <cstdint>
#include <vector>

#include "strata/syntax/term.hpp"

namespace semlab::strata {

/// Replaces each loose index `i` by `valueOf(i)`, which must have none.
Term open(const Term& term, FunctionRef<Term(std::uint32_t)> valueOf);
/// Replaces the loose indices by `arguments`, index 0 by the last. These may have loose indices.
Term instantiate(const Term& term, const std::vector<Term>& arguments);
/// Makes room for `count` more binders around `term`.
Term lift(const Term& term, std::uint32_t count);
/// Replaces each variable of the store by `valueOf(it)`, whose loose indices count from outside.
Term replaceVariables(const Term& term, FunctionRef<Term(const Term&)> valueOf);
/// The variables of the store that `term` mentions, each once, in the order of their slots.
std::vector<const Variable*> variablesOf(const Term& term);

/// Rebuilds `term` with `change` applied to every type in it, and `finish` to every new node.
Term mapTypes(const Term& term, FunctionRef<Type(const Type&)> change,
              FunctionRef<Term(const Term&)> finish = {});
Term substituteTypes(const Term& term, const std::vector<Symbol>& parameters,
                     const std::vector<Type>& arguments);

/// Whether `test` holds of `term` or of a part of it at any depth, from left to right.
bool anySubterm(const Term& term, FunctionRef<bool(const Term&)> test);

}  // namespace semlab::strata
