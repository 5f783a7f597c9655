#pragma once

#include <string>

#include "common/source/source.hpp"
#include "corerl/loading/erlang.hpp"

// From the debug info of a `.beam` file to Core Erlang.
namespace semlab::corerl {

/// Whether the bytes start as those of a `.beam` file do.
bool looksLikeBeam(const Input& input);

/// The Core of a module, as erlc writes it. Rejects a file that is damaged or has no debug info.
std::string coreOfBeam(const Input& beam, const ErlangLimits& limits);

/// The same for a library, one function after the other and without annotations. Each has a line
/// of four numbers (1 if exported, arity, bytes of name, bytes of text), then its name and text.
/// Ends the command as unsupported if the file has no debug info.
std::string functionsOfBeam(const Input& beam, const ErlangLimits& limits);

}  // namespace semlab::corerl
