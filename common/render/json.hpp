#pragma once

#include <string>
#include <vector>

#include "common/report/report.hpp"
#include "common/step/trace.hpp"

namespace semlab {

/// The report as one JSON object and a newline, with the keys of `trace` if there is one.
std::string reportAsJson(const Report& report, const Trace* trace = nullptr);

/// The `rules` key.
Fact rulesAsFact(const std::vector<const Rule*>& rules);

}  // namespace semlab
