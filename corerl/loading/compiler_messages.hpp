#pragma once

#include <string>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "corerl/loading/erlang_files.hpp"

namespace semlab::corerl {

/// The errors or the warnings in what erlc wrote about `files`, up to a hundred. A curly quote or
/// its like is named, and a name that it misses gets a suggestion.
std::vector<Diagnostic> compilerMessages(const std::string& output, const ErlangFiles& files,
                                         Severity wanted);

}  // namespace semlab::corerl
