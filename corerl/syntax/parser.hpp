#pragma once

#include <memory>

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// Reads a module or a bare expression. Its names are not resolved yet: see checker.hpp.
std::unique_ptr<Module> parseModule(const SourceFile& file);

/// Reads one expression into `module`, for a library whose functions are read on first use.
Expr* parseExpression(Module& module, Span text);

/// Reads a term in Erlang's own syntax.
Term parseTerm(Heap& heap, Span text);

}  // namespace semlab::corerl
