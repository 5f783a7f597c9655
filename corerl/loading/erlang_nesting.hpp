#pragma once

#include "common/source/source.hpp"
#include "corerl/loading/erlang.hpp"

namespace semlab::corerl {

/// Rejects Erlang text whose brackets are nested too deep for erlc to read within `limits`. erlc
/// would take many seconds to find that out, and not say where.
void checkNestingForErlc(const SourceFile& source, const ErlangLimits& limits);

}  // namespace semlab::corerl
