#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "common/system/function_ref.hpp"
#include "corerl/term/heap.hpp"
#include "corerl/term/quoting.hpp"

namespace semlab::corerl {

/// As `~w` writes it, with the keys of a map in order. A text past 256 MiB ends the command at a
/// limit: a term that shares its parts can stand for any length.
std::string termText(Term term);
/// The same, cut with "…" after about `width` bytes.
std::string termExcerpt(Term term, std::size_t width = 200);
/// In the syntax of Core Erlang, cut after about `width` bytes. `closureText` describes closures.
std::string coreText(Term term, std::size_t width, FunctionRef<std::string(Term)> closureText = {});
/// As `erlang:display/1` writes it, under the same limit as `termText`.
std::string displayedText(Term term);

/// `module:name/arity`.
std::string functionText(Symbol module, Symbol name, std::size_t arity);

/// The list of the code points of UTF-8 text.
Term makeString(Heap& heap, std::string_view text, Term tail = Term::nil());
/// UTF-8 text from a list of code points; `badarg` for any other term.
std::string stringText(Term list);

}  // namespace semlab::corerl
