#pragma once

#include <cstddef>
#include <string_view>

namespace semlab {

/// The columns of a terminal that a character takes: none for a combining accent, two for a wide
/// one. It does not depend on the user's locale.
std::size_t columnsFor(char32_t code);
std::size_t countColumns(std::string_view text);

}  // namespace semlab
