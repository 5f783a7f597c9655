#pragma once

#include <set>
#include <string>
#include <vector>

#include "common/command/sample.hpp"

namespace semlab {

/// `explore`: searches all behaviours, or tries `--samples` seeded runs.
void explore(Program& program, Context& context, Reload reload);

/// Shorter outcomes first, so that numbers come in their order.
std::vector<std::string> inDisplayOrder(const std::set<std::string>& outcomes);

}  // namespace semlab
