#pragma once

#include <string>

#include "ivy/syntax/tree.hpp"

namespace semlab::ivy {

/// Rejects a file with syntax errors, naming up to ten.
tree::File parse(const SourceFile& file, Dialect dialect);

/// Whether `word` is a keyword in `dialect`.
bool isReserved(const std::string& word, Dialect dialect);

}  // namespace semlab::ivy
