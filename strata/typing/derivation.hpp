#pragma once

#include "common/step/observer.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Reports the HasType derivation of the lone expression, or else of every expression of the
/// module.
void deriveTypes(const Module& module, Observer& observer, Budget& budget);

}  // namespace semlab::strata
