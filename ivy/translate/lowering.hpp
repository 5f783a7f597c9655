#pragma once

#include "common/step/budget.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// The same program without definitions and placeholders, in which each assertion has the word that
/// gives it its present meaning in the fragment.
Core lowered(const Core& core, Budget& budget);

}  // namespace semlab::ivy
