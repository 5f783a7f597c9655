#include "common/display/columns.hpp"

#include <algorithm>

#include "common/display/width.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

/// Hands out a line piece by piece.
class LineCutter {
 public:
  explicit LineCutter(const Line& line) : line_(line) {}

  /// The next `count` characters.
  Line take(std::size_t count) {
    Line piece;
    while (count > 0 && run_ < line_.size()) {
      const Run& run = line_[run_];
      const std::string_view text =
          firstCharacters(std::string_view(run.text).substr(byte_), count);
      piece.push_back({std::string(text), run.style, run.inRedex});
      count -= countCharacters(text);
      byte_ += text.size();
      if (byte_ == run.text.size()) {
        ++run_;
        byte_ = 0;
      }
    }
    return piece;
  }

 private:
  const Line& line_;
  std::size_t run_ = 0;
  std::size_t byte_ = 0;
};

/// How many of the first characters fit in so many columns, but at least one.
std::size_t charactersWithin(std::u32string_view text, std::size_t columns) {
  std::size_t count = 0;
  for (std::size_t used = 0; count < text.size(); ++count) {
    used += columnsFor(text[count]);
    if (used > columns) {
      break;
    }
  }
  return std::max<std::size_t>(count, 1);
}

/// Breaks at the last space that fits, or else anywhere, and indents what follows.
void wrapInto(std::vector<Line>& lines, const Line& line, std::size_t width) {
  const std::u32string whole = codePoints(renderLine(line, false));
  std::u32string_view text = whole;
  LineCutter cutter(line);
  const std::size_t indent = std::min(std::min(text.find_first_not_of(U' '), width) + 2, width / 2);
  for (std::size_t margin = 0;; margin = indent) {
    const std::size_t room = charactersWithin(text, width - margin);
    const std::size_t space = text.rfind(U' ', room);
    const bool atSpace = text.size() > room && space != std::u32string::npos && space > room / 3;
    Line& next = lines.emplace_back(cutter.take(atSpace ? space : room));
    if (margin > 0) {
      next.insert(next.begin(), {std::string(margin, ' ')});
    }
    cutter.take(atSpace ? 1 : 0);
    text.remove_prefix(std::min(text.size(), atSpace ? space + 1 : room));
    if (text.empty()) {
      return;
    }
  }
}

}  // namespace

std::vector<Line> layOutWithin(const Doc& content, std::size_t width) {
  std::vector<Line> lines;
  for (const Line& line : layOut(content, width)) {
    wrapInto(lines, line, width);
  }
  return lines;
}

Doc doc::columns(const std::vector<Doc>& cells, const std::vector<std::size_t>& widths,
                 const Doc& gap) {
  std::vector<std::vector<Line>> set;
  std::size_t height = 0;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    height = std::max(height, set.emplace_back(layOutWithin(cells[column], widths[column])).size());
  }
  std::vector<Doc> rows(height);
  for (std::size_t column = 0; column < cells.size(); ++column) {
    set[column].resize(height);
    for (std::size_t row = 0; row < height; ++row) {
      const Line& line = set[column][row];
      rows[row] += asDoc(line);
      if (column + 1 < cells.size()) {
        const std::size_t used = countColumns(renderLine(line, false));
        rows[row] += std::string(widths[column] - std::min(widths[column], used), ' ') + gap;
      }
    }
  }
  return align(join(rows, hardLine()));
}

}  // namespace semlab
