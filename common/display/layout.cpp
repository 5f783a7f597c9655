#include "common/display/layout.hpp"

#include <algorithm>
#include <string_view>

#include "common/source/utf8.hpp"

namespace semlab {
namespace {

constexpr std::size_t kEndless = std::size_t{1} << 39U;

/// Wadler's algorithm, with an explicit stack.
class Typesetter {
 public:
  Typesetter(const Doc& content, std::size_t width) : width_(width) {
    push({nullptr, 0, false, false}, content);
  }

  /// Stops once a line is longer than `cutOff`.
  std::vector<Line> set(std::size_t cutOff = kEndless) && {
    while (!pending_.empty() && column_ <= cutOff) {
      const Item item = pending_.back();
      pending_.pop_back();
      setItem(item);
    }
    return std::move(lines_);
  }

 private:
  struct Item {
    const Doc::Part* part;
    std::size_t indent;
    bool flat;
    bool inRedex;
  };

  void push(Item like, const Doc& content) {
    if (!content.empty()) {
      like.part = content.part();
      pending_.push_back(like);
    }
  }

  void setItem(Item item) {
    const Doc::Part& part = *item.part;
    switch (part.kind) {
      case Doc::Kind::Text: append(item); return;
      case Doc::Kind::Line: item.flat || width_ == kEndless ? append(item) : newLine(item); return;
      case Doc::Kind::HardLine: newLine(item); return;
      case Doc::Kind::Sequence: push(item, part.second); break;
      case Doc::Kind::Nest: item.indent = indented(item.indent, part.indent); break;
      case Doc::Kind::Align: item.indent = column_; break;
      case Doc::Kind::Group: item.flat = item.flat || fits(part); break;
      case Doc::Kind::Redex: item.inRedex = true; break;
    }
    push(item, part.first);
  }

  static std::size_t indented(std::size_t indent, int by) {
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, std::ptrdiff_t(indent) + by));
  }

  /// Whether the group, and the text that must follow it on its line, stay within the width.
  bool fits(const Doc::Part& group) const {
    std::size_t end = column_ + group.flatWidth;
    std::vector<const Doc::Part*> following;
    for (auto item = pending_.rbegin(); item != pending_.rend() && end <= width_; ++item) {
      for (following.assign(1, item->part); !following.empty() && end <= width_;) {
        const Doc::Part* part = following.back();
        following.pop_back();
        if (part->kind == Doc::Kind::Line || part->kind == Doc::Kind::HardLine) {
          return true;
        }
        end += part->kind == Doc::Kind::Text ? part->flatWidth : 0;
        for (const Doc* child : {&part->second, &part->first}) {
          if (!child->empty()) {
            following.push_back(child->part());
          }
        }
      }
    }
    return end <= width_;
  }

  void append(const Item& item) {
    const Doc::Part& part = *item.part;
    Line& line = lines_.back();
    if (part.text.empty()) {
      return;
    }
    // Indentation waits for text, so that no line ends in spaces.
    if (line.empty() && column_ > 0) {
      line.push_back({std::string(column_, ' ')});
    }
    if (line.empty() || line.back().style != part.style || line.back().inRedex != item.inRedex) {
      line.push_back({"", part.style, item.inRedex});
    }
    line.back().text += part.text;
    column_ += part.flatWidth;
  }

  // Without a cap, a deeply nested term would take quadratic space.
  void newLine(const Item& item) {
    lines_.emplace_back();
    column_ = std::min(item.indent, std::min(width_, 2 * kDefaultWidth) * 3 / 4);
  }

  std::size_t width_;
  std::size_t column_ = 0;
  std::vector<Item> pending_;
  std::vector<Line> lines_{1};
};

std::string_view terminalCode(Style style) {
  switch (style) {
    case Style::Keyword: return ";35";
    case Style::Literal: return ";36";
    case Style::Faint: return ";2";
    case Style::Strong: return ";1";
    case Style::Good: return ";1;32";
    case Style::Bad: return ";1;31";
    case Style::Plain: break;
  }
  return "";
}

}  // namespace

std::vector<Line> layOut(const Doc& content, std::size_t width) {
  return Typesetter(content, width).set();
}

Doc asDoc(const Line& line) {
  Doc text;
  for (const Run& run : line) {
    text += run.inRedex ? doc::highlight({run.text, run.style}) : Doc(run.text, run.style);
  }
  return text;
}

std::string renderLine(const Line& line, bool colour) {
  std::string text;
  for (const Run& run : line) {
    if (colour && (run.style != Style::Plain || run.inRedex)) {
      text.append("\x1b[0").append(terminalCode(run.style)).append(run.inRedex ? ";4m" : "m");
      text.append(run.text).append("\x1b[0m");
    } else {
      text += run.text;
    }
  }
  return text;
}

std::string renderText(const Doc& content, std::size_t width, bool colour) {
  std::string text;
  for (const Line& line : layOut(content, width)) {
    text += renderLine(line, colour);
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  text.pop_back();
  return text;
}

std::string renderFlat(const Doc& content) { return renderText(content, kEndless); }

std::string renderExcerpt(const Doc& content, std::size_t width) {
  std::string text;
  for (const Line& line : Typesetter(content, kEndless).set(width)) {
    const std::string piece = renderLine(line, false);
    text += text.empty() ? "" : " ";
    text += piece.substr(std::min(piece.find_first_not_of(' '), piece.size()));
  }
  return countCharacters(text) <= width ? text
                                        : std::string(firstCharacters(text, width - 1)) + "…";
}

}  // namespace semlab
