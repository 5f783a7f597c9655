#include "common/render/escape.hpp"

#include "common/source/utf8.hpp"

namespace semlab {

std::string escapeXml(std::string_view text) {
  std::string escaped;
  for (const char32_t code : codePoints(text)) {
    const bool forbidden =
        (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
    switch (code) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: appendUtf8(escaped, forbidden ? U'\uFFFD' : code);
    }
  }
  return escaped;
}

}  // namespace semlab
