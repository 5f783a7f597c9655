#include "common/display/columns.hpp"

#include <algorithm>

#include "common/source/utf8.hpp"

namespace semlab {
namespace {

/// Takes the first `count` characters off `line`.
Line takeFront(Line& line, std::size_t count) {
  Line front;
  while (count > 0 && !line.empty()) {
    Run& run = line.front();
    front.push_back({std::string(firstCharacters(run.text, count)), run.style, run.inRedex});
    count -= countCharacters(front.back().text);
    run.text.erase(0, front.back().text.size());
    if (run.text.empty()) {
      line.erase(line.begin());
    }
  }
  return front;
}

/// Breaks at the last space that fits, or else anywhere, and indents what follows.
void wrapInto(std::vector<Line>& lines, Line line, std::size_t width) {
  std::u32string text = codePoints(renderLine(line, false));
  const std::size_t indent = std::min(std::min(text.find_first_not_of(U' '), width) + 2, width / 2);
  for (std::size_t margin = 0;; margin = indent) {
    const std::size_t room = std::max<std::size_t>(width - margin, 1);
    const std::size_t space = text.rfind(U' ', room);
    const bool atSpace = text.size() > room && space != std::u32string::npos && space > room / 3;
    Line& next = lines.emplace_back(takeFront(line, atSpace ? space : room));
    if (margin > 0) {
      next.insert(next.begin(), {std::string(margin, ' ')});
    }
    takeFront(line, atSpace ? 1 : 0);
    text.erase(0, atSpace ? space + 1 : room);
    if (text.empty()) {
      return;
    }
  }
}

}  // namespace

std::vector<Line> layOutWithin(const Doc& content, std::size_t width) {
  std::vector<Line> lines;
  for (Line& line : layOut(content, width)) {
    wrapInto(lines, std::move(line), width);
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
        const std::size_t used = countCharacters(renderLine(line, false));
        rows[row] += std::string(widths[column] - std::min(widths[column], used), ' ') + gap;
      }
    }
  }
  return align(join(rows, hardLine()));
}

}  // namespace semlab
