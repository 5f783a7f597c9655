#pragma once

#include <string>

#include "common/command/context.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Adds every obligation of the module, with its verdict, to the context's report.
void verify(const Module& module, Context& context);

/// The query of every obligation, as one SMT-LIB script.
std::string toSmtText(const Module& module, Context& context);

}  // namespace semlab::strata
