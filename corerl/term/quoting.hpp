#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "corerl/term/term.hpp"

// The quotes and escapes of atoms and strings, in each notation.
namespace semlab::corerl {

/// Quoted if Erlang needs it.
std::string atomText(Symbol name);
/// Always quoted, with the escapes of Core Erlang.
std::string coreAtomText(Symbol name);
/// UTF-8 `text` as a string of Core Erlang.
std::string coreStringText(std::string_view text);

/// As `erlang:display/1` writes an atom.
std::string displayedAtomText(Symbol name);
/// The same for a list or binary that it takes for text; nothing for any other term.
std::optional<std::string> displayedString(Term term);

}  // namespace semlab::corerl
