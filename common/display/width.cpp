#include "common/display/width.hpp"

#include <clocale>
#include <cwchar>

#include "common/source/utf8.hpp"

namespace semlab {

std::size_t columnsFor(char32_t code) {
  constexpr char32_t kFirstCombining = 0x300;
  if (code < kFirstCombining) {
    return 1;
  }
  static auto* const kUnicode = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  auto* const usual = ::uselocale(kUnicode);
  const int columns = ::wcwidth(static_cast<wchar_t>(code));
  ::uselocale(usual);
  return columns < 0 ? 1 : static_cast<std::size_t>(columns);
}

std::size_t countColumns(std::string_view text) {
  std::size_t columns = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character next = decodeUtf8(text, offset);
    columns += columnsFor(next.code);
    offset += next.length;
  }
  return columns;
}

}  // namespace semlab
