#pragma once

#include "corerl/equiv/finding.hpp"

namespace semlab::corerl::equiv {

// What `--format json` says of each.
Facts factsOf(const Exhibit& exhibit);
Facts factsOf(const Finding& finding);

}  // namespace semlab::corerl::equiv
