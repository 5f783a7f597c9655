#pragma once

#include <string>

#include "common/report/page.hpp"

namespace semlab {

/// One file that works offline: the page as data, with the script and style of common/builtin/.
std::string pageAsHtml(const Page& page);

}  // namespace semlab
