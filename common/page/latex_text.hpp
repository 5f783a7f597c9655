#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "common/display/doc.hpp"

/// Unicode text for pdflatex. Whatever the text holds, it is set and never executed.
namespace semlab::latex {

/// For text mode.
std::string prose(std::string_view text);
/// For math mode: single letters are variables, and longer words are set upright.
std::string formula(std::string_view text);
/// Lines of typewriter type, parted by `separator`.
std::string code(const Doc& content, std::size_t width, std::string_view separator);

}  // namespace semlab::latex
