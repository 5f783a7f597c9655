#pragma once

#include <string>

#include "common/report/report.hpp"

namespace semlab {

/// For Graphviz, with the path to a failure in red.
std::string graphAsDot(const StateGraph& graph);

}  // namespace semlab
