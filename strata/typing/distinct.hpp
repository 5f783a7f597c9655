#pragma once

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Adds the axioms that say what a `distinct` declaration does.
void declareDistinct(Distinct& distinct, Span span, Module& module);

}  // namespace semlab::strata
