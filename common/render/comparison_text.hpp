#pragma once

#include <cstddef>

#include "common/report/page.hpp"

namespace semlab {

/// The table of differences over the panels in columns, each with its first `stepsShown` steps.
Doc describeComparison(const Page& page, std::size_t width, std::size_t stepsShown);

}  // namespace semlab
