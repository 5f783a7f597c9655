#pragma once

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// The variable that an assignment or an output of a call names. Rejects an input.
const Variable* assignable(Name name, const Scope& scope);
void checkCall(Call& call, const Scope& scope, const Module& module);

}  // namespace semlab::strata
