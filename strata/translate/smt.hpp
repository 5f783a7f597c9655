#pragma once

#include <string>

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// The query of every obligation, as one SMT-LIB script.
std::string toSmtText(const Module& module, Budget& budget);

}  // namespace semlab::strata
