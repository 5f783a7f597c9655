#pragma once

#include "common/command/language.hpp"

namespace semlab {

/// `explore`: searches all behaviours, or tries `--samples` seeded runs.
void explore(Program& program, Context& context);

}  // namespace semlab
