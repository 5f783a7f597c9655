#pragma once

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Resolves the parameters of a procedure and checks its contract. Returns the scope of its body.
Scope checkHeader(Procedure& procedure, const Module& module);
/// Every procedure's header must have been checked, as a call may name any of them.
void checkBody(Procedure& procedure, const Scope& scope, Module& module, Report& report);

}  // namespace semlab::strata
