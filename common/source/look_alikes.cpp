#include "common/source/look_alikes.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdint>

#include "common/source/utf8.hpp"

namespace semlab {
namespace {

struct LookAlike {
  char32_t code;
  std::string_view name;
  std::string_view plain;
};

constexpr std::array<LookAlike, 14> kLookAlikes{{
    {0x00A0, "no-break space", "a plain space"},
    {0x202F, "narrow no-break space", "a plain space"},
    {0x2009, "thin space", "a plain space"},
    {0x200B, "zero-width space", "nothing"},
    {0xFEFF, "byte-order mark", "nothing"},
    {0x2018, "curly quote ‘", "'"},
    {0x2019, "curly quote ’", "'"},
    {0x201C, "curly quote “", "\""},
    {0x201D, "curly quote ”", "\""},
    {0x2013, "en dash –", "-"},
    {0x2014, "em dash —", "-"},
    {0x2212, "minus sign −", "-"},
    {0xFB01, "ligature ﬁ", "fi"},
    {0xFB02, "ligature ﬂ", "fl"},
}};

}  // namespace

std::optional<std::string> firstLookAlike(std::string_view text) {
  for (const char32_t code : codePoints(text)) {
    for (const LookAlike& lookAlike : kLookAlikes) {
      if (lookAlike.code == code) {
        return fmt::format("{} (U+{:04X}); write {} instead", lookAlike.name,
                           static_cast<std::uint32_t>(code), lookAlike.plain);
      }
    }
  }
  return std::nullopt;
}

}  // namespace semlab
