#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "common/term/integer.hpp"
#include "corerl/term/term.hpp"

// Erlang's abstract format, in which a form is `{Tag, Position, ...}`. Core Erlang may be written
// by hand, so each of these takes any term.
namespace semlab::corerl::equiv {

/// Empty unless it is an atom.
std::string_view nameIn(Term atom);
bool isForm(Term form, std::string_view tag, std::size_t size);
/// Whether it is `{type, _, Name, _}`.
bool isTypeForm(Term form, std::string_view name);
std::vector<Term> formsIn(Term list);
/// The name in `{atom, _, Name}` or `{var, _, Name}`.
Symbol symbolIn(Term form);
/// The value of an integer, a character, or operators on those.
std::optional<Integer> constantIn(Term form);

}  // namespace semlab::corerl::equiv
