#pragma once

#include <optional>

#include "aneris/logic/specification.hpp"
#include "common/report/report.hpp"

namespace semlab::aneris {

/// Adds the rule that a violation breaks and the calls that led to it, but not its diagnostic.
void explainViolation(const Violation& violation, Report& report);
/// For a main thread that is known to block or to spin for ever.
Diagnostic neverFinishes(const Thread& main);
/// States the conclusions of the adequacy theorem as far as an exploration has settled them.
void reportAdequacy(const Specification& specification, const std::optional<Violation>& violation,
                    bool complete, Report& report);

}  // namespace semlab::aneris
