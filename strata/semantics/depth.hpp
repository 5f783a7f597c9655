#pragma once

#include <cstddef>

#include "common/source/source.hpp"
#include "common/step/budget.hpp"

namespace semlab::strata {

/// Ends the command at a limit if a call has too many unfinished ones around it, itself included.
/// Filling the memory with them would take seconds, and would not say where.
void checkCallDepth(std::size_t depth, Span call, const Budget& budget);

}  // namespace semlab::strata
