#pragma once

#include <cstddef>
#include <vector>

#include "common/display/layout.hpp"

namespace semlab {

/// Like `layOut`, but a line that is still too long goes on in the next, so nothing is clipped.
std::vector<Line> layOutWithin(const Doc& content, std::size_t width);

namespace doc {

/// Sets each cell within its width, side by side.
Doc columns(const std::vector<Doc>& cells, const std::vector<std::size_t>& widths, const Doc& gap);

}  // namespace doc

}  // namespace semlab
