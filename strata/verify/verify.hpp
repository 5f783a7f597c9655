#pragma once

#include "common/command/context.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Adds every obligation of the module, with its verdict, to the context's report.
void verify(const Module& module, Context& context);

}  // namespace semlab::strata
