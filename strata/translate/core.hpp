#pragma once

#include <string>

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// The module in upstream's current syntax, which has named operators. It means the same.
std::string toCoreText(const Module& module);

}  // namespace semlab::strata
