#pragma once

#include <cstddef>

#include "common/source/source.hpp"

namespace semlab::aneris {

/// In OCaml, a `*)` inside a string does not close a comment.
enum class StringsInComments : bool { Ignored, Lexed };

/// The first offset from `offset` on that is neither blank nor in a comment. Rejects a comment that
/// is never closed. A recursive lexer rule would take quadratic time in the depth of nesting.
std::size_t skipComments(const SourceFile& file, std::size_t offset, StringsInComments strings);

}  // namespace semlab::aneris
