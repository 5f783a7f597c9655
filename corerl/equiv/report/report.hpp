#pragma once

#include <vector>

#include "corerl/equiv/finding.hpp"
#include "corerl/equiv/pairing.hpp"

namespace semlab::corerl::equiv {

/// Sets the status of `report`, and adds the findings as text and as facts.
void addFindings(Report& report, const Lineup& lineup, const std::vector<Finding>& findings);

}  // namespace semlab::corerl::equiv
