#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/display/doc.hpp"

namespace semlab {

/// A stretch of a line in one style.
struct Run {
  std::string text;
  Style style = Style::Plain;
  bool inRedex = false;
};

using Line = std::vector<Run>;

inline constexpr std::size_t kDefaultWidth = 100;

/// Chooses the line breaks. Indentation is part of the lines, and a redex stands between ⟦ and ⟧.
std::vector<Line> layOut(const Doc& content, std::size_t width);

/// A line that was laid out, to be set again beside or inside something else.
Doc asDoc(const Line& line);

/// Text without a final newline; with terminal colours if asked.
std::string renderText(const Doc& content, std::size_t width = kDefaultWidth, bool colour = false);
std::string renderLine(const Line& line, bool colour);
/// Breaks lines only where it must.
std::string renderFlat(const Doc& content);
/// On one line and cut to `width` characters with "…", for quoting a term in a message.
std::string renderExcerpt(const Doc& content, std::size_t width = 60);

}  // namespace semlab
