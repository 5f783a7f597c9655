#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "common/term/ref.hpp"

namespace semlab {

/// What a piece of text is, so that each output format can set it in its own way.
enum class Style { Plain, Keyword, Literal, Faint, Strong, Good, Bad };

/// The display term: text with possible line breaks, in the manner of Wadler's printer. Languages
/// read programs, values and configurations back into it, and every output format starts from it.
class Doc {
 public:
  enum class Kind { Text, Line, HardLine, Sequence, Nest, Align, Group, Redex };
  struct Part;

  Doc() = default;
  /// A newline in the text is a hard line break.
  Doc(std::string text, Style style = Style::Plain);
  Doc(std::string_view text, Style style = Style::Plain) : Doc(std::string(text), style) {}
  Doc(const char* text, Style style = Style::Plain) : Doc(std::string(text), style) {}
  explicit Doc(Ref<const Part> part) : part_(std::move(part)) {}

  bool empty() const { return !part_; }
  const Part* part() const { return part_.get(); }
  Doc& operator+=(const Doc& next);

 private:
  Ref<const Part> part_;
};

struct Doc::Part final : Node {
  Kind kind = Kind::Text;
  Style style = Style::Plain;
  int indent = 0;
  std::size_t flatWidth = 0;  ///< On one line; huge if it holds a hard line break.
  std::string text;
  Doc first;
  Doc second;
};

Doc operator+(const Doc& first, const Doc& second);

/// Rows under a header, such as the tuples of a relation.
struct Table {
  std::string title;
  std::vector<Doc> header;
  std::vector<std::vector<Doc>> rows;
};

namespace doc {

inline Doc keyword(std::string_view text) { return {text, Style::Keyword}; }
inline Doc literal(std::string_view text) { return {text, Style::Literal}; }
inline Doc faint(std::string_view text) { return {text, Style::Faint}; }

/// A space, or a line break if the enclosing group does not fit.
Doc line();
Doc hardLine();
/// Sets `content` on one line if it fits.
Doc group(const Doc& content);
/// Indents the lines that start inside `content`.
Doc nest(const Doc& content, int indent = 2);
/// Indents the lines that start inside `content` to the column where it begins.
Doc align(const Doc& content);
/// Marks the redex of a configuration.
Doc redex(const Doc& content);
/// Sets `content` like a redex, without the brackets.
Doc highlight(const Doc& content);

/// Running text, which may break at any space.
Doc prose(std::string_view text, Style style = Style::Plain);
Doc join(const std::vector<Doc>& items, const Doc& separator);
/// `open a, b close` on one line if it fits, else one item a line.
Doc list(const Doc& open, const std::vector<Doc>& items, const Doc& close);
Doc parenthesizeIf(bool needed, const Doc& content);
/// `key ↦ value`.
Doc binding(const Doc& key, const Doc& value);
/// `{a ↦ 1, b ↦ 2}` from bindings, or `∅`.
Doc mapping(const std::vector<Doc>& bindings);
/// The table in aligned columns.
Doc tabulate(const Table& table);

}  // namespace doc

}  // namespace semlab
