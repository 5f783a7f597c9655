#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "common/display/layout.hpp"

namespace semlab {

/// Somewhere to print lines of text: a terminal, a file or a string.
struct TextPage {
  std::function<void(std::string_view)> write;
  std::size_t width = kDefaultWidth;
  bool colour = false;

  /// Prints `content` and ends the line; nothing if it is empty.
  void print(const Doc& content) const {
    if (!content.empty()) {
      write(renderText(content, width, colour) + '\n');
    }
  }
};

}  // namespace semlab
