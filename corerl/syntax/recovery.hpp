#pragma once

#include "common/source/diagnostic.hpp"
#include "corerl/syntax/core_parse.hpp"

namespace semlab::corerl {

/// Rejects with the syntax errors of `file`, given the `first` that `parse` found: those of each
/// definition of a module, and a hint for each word that lacks its quotes.
void explainSyntaxErrors(const SourceFile& file, CoreParse& parse, const Rejected& first);

}  // namespace semlab::corerl
