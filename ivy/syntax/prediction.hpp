#pragma once

// Heavy: for the parser's .cpp files only.

#include <antlr4-runtime.h>

namespace semlab::ivy {

/// Makes the quick first pass of `parser` decide by one token wherever that looks enough.
///
/// Ivy puts nothing between declarations, so nearly any token may follow nearly any rule, and
/// ANTLR's own prediction walks much of the grammar to find that out. Here each decision takes the
/// first alternative that the token does not rule out within the rule. A parse that succeeds so is
/// the one that ANTLR would find; after a wrong guess, the full pass starts afresh.
void predictGreedily(antlr4::Parser& parser);

}  // namespace semlab::ivy
