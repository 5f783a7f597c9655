#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace semlab {

/// Names the first character of `text` that word processors and PDF files put in place of a plain
/// one: "curly quote “ (U+201C); write " instead".
std::optional<std::string> firstLookAlike(std::string_view text);

}  // namespace semlab
