#pragma once

#include "strata/typing/checking.hpp"

namespace semlab::strata {

/// Resolves the parameters of a procedure and checks its contract. Returns the scope of its body.
Scope checkHeader(Procedure& procedure, Checking& checking);
/// Every procedure's header must have been checked, as a call may name any of them.
void checkBody(Procedure& procedure, const Scope& scope, Checking& checking);

}  // namespace semlab::strata
