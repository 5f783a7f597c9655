#pragma once

#include <string>
#include <string_view>

namespace semlab {

/// For XML and HTML, in content and in attributes. A character that XML forbids becomes U+FFFD.
std::string escapeXml(std::string_view text);

}  // namespace semlab
