#include "common/display/doc.hpp"

#include <algorithm>

#include "common/display/layout.hpp"
#include "common/display/width.hpp"

namespace semlab {
namespace {

constexpr std::size_t kNeverFits = std::size_t{1} << 40U;

std::size_t flatWidthOf(const Doc& content) {
  return content.empty() ? 0 : content.part()->flatWidth;
}

Doc leafPart(Doc::Kind kind, std::string text, Style style = Style::Plain) {
  const auto part = make<Doc::Part>();
  part->kind = kind;
  part->style = style;
  part->flatWidth = kind == Doc::Kind::HardLine ? kNeverFits : countColumns(text);
  part->text = std::move(text);
  return Doc(part);
}

Doc innerPart(Doc::Kind kind, const Doc& first, const Doc& second = {}, int indent = 0) {
  if (first.empty()) {
    return second;
  }
  const auto part = make<Doc::Part>();
  part->kind = kind;
  part->indent = indent;
  part->flatWidth = std::min(kNeverFits, flatWidthOf(first) + flatWidthOf(second));
  part->first = first;
  part->second = second;
  return Doc(part);
}

}  // namespace

Doc::Doc(std::string text, Style style) {
  std::size_t begin = 0;
  for (std::size_t end = text.find('\n'); end != std::string::npos; end = text.find('\n', begin)) {
    *this += leafPart(Kind::Text, text.substr(begin, end - begin), style) + doc::hardLine();
    begin = end + 1;
  }
  if (begin < text.size()) {
    text.erase(0, begin);
    *this += leafPart(Kind::Text, std::move(text), style);
  }
}

Doc& Doc::operator+=(const Doc& next) { return *this = *this + next; }

Doc operator+(const Doc& first, const Doc& second) {
  return second.empty() ? first : innerPart(Doc::Kind::Sequence, first, second);
}

namespace doc {

Doc line() { return leafPart(Doc::Kind::Line, " "); }
Doc hardLine() { return leafPart(Doc::Kind::HardLine, ""); }
Doc group(const Doc& content) { return innerPart(Doc::Kind::Group, content); }
Doc nest(const Doc& content, int indent) { return innerPart(Doc::Kind::Nest, content, {}, indent); }
Doc align(const Doc& content) { return innerPart(Doc::Kind::Align, content); }

Doc highlight(const Doc& content) { return innerPart(Doc::Kind::Redex, content); }
Doc redex(const Doc& content) { return highlight(faint("⟦") + content + faint("⟧")); }

Doc prose(std::string_view text, Style style) {
  const Doc space = group(line());
  Doc words;
  for (std::size_t end = text.find(' '); end != std::string_view::npos; end = text.find(' ')) {
    words += Doc(text.substr(0, end), style) + space;
    text.remove_prefix(end + 1);
  }
  return words + Doc(text, style);
}

Doc join(const std::vector<Doc>& items, const Doc& separator) {
  Doc joined;
  for (std::size_t index = 0; index < items.size(); ++index) {
    joined += index == 0 ? items[index] : separator + items[index];
  }
  return joined;
}

Doc list(const Doc& open, const std::vector<Doc>& items, const Doc& close) {
  return group(open + align(join(items, "," + line())) + close);
}

Doc parenthesizeIf(bool needed, const Doc& content) {
  return needed ? "(" + align(content) + ")" : content;
}

Doc binding(const Doc& key, const Doc& value) { return key + " ↦ " + align(value); }

Doc mapping(const std::vector<Doc>& bindings) {
  return bindings.empty() ? Doc("∅") : list("{", bindings, "}");
}

Doc tabulate(const Table& table) {
  std::vector<std::vector<Doc>> rows;
  if (!table.header.empty()) {
    std::vector<Doc>& header = rows.emplace_back();
    for (const Doc& cell : table.header) {
      header.emplace_back(renderFlat(cell), Style::Strong);
    }
  }
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());

  const auto widthOf = [](const Doc& cell) { return countColumns(renderFlat(cell)); };
  std::vector<std::size_t> widths;
  for (const std::vector<Doc>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], widthOf(row[column]));
    }
  }
  std::vector<Doc> lines;
  for (const std::vector<Doc>& row : rows) {
    Doc& text = lines.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) {
      const bool last = column + 1 == row.size();
      const std::size_t gap = last ? 0 : widths[column] - widthOf(row[column]) + 2;
      text += align(row[column]) + std::string(gap, ' ');
    }
  }
  const Doc body = join(lines, hardLine());
  return align(table.title.empty() ? body : table.title + nest(hardLine() + body));
}

}  // namespace doc

}  // namespace semlab
