#pragma once

// Heavy: include this from a parser's .cpp files only.

#include <antlr4-runtime.h>

namespace semlab {

/// Makes the quick first pass of `parser` decide by one token wherever that looks enough.
///
/// Where nearly any token may follow nearly any rule, ANTLR's own prediction walks much of the
/// grammar to find that out. Here each decision takes the first alternative that the token does not
/// rule out within the rule. A parse that succeeds so is the one that ANTLR would find; after a
/// wrong guess, the full pass starts afresh. Guesses ignore predicates, so this suits only grammars
/// without them and without left recursion.
void predictGreedily(antlr4::Parser& parser);

}  // namespace semlab
