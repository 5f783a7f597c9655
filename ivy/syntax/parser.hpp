#pragma once

#include <string_view>

#include "ivy/syntax/tree.hpp"

namespace semlab::ivy {

/// Rejects a file with a syntax error.
tree::File parse(const SourceFile& file, Dialect dialect);

/// Whether `word` cannot be used as a name in `dialect`.
bool isReserved(std::string_view word, Dialect dialect);

}  // namespace semlab::ivy
