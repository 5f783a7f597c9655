#pragma once

#include <memory>

#include "strata/syntax/tree.hpp"

namespace semlab::strata {

/// Nothing changes a parse tree, so threads can share one, as they cannot share a File.
std::shared_ptr<const ParseTree> parseTreeOf(const SourceFile& source);
File readSyntax(const std::shared_ptr<const ParseTree>& tree);

inline File parseFile(const SourceFile& source) { return readSyntax(parseTreeOf(source)); }
Expression parseExpression(const SourceFile& source);

}  // namespace semlab::strata
