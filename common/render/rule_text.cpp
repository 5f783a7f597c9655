#include "common/render/rule_text.hpp"

#include <algorithm>
#include <string>

#include "common/display/width.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

/// Premises side by side, on as few lines as `width` allows.
std::vector<std::string> premiseLines(const Rule& rule, std::size_t width) {
  constexpr std::string_view kGap = "    ";
  std::vector<std::string> lines;
  for (const std::string_view premise : rule.premises) {
    if (!lines.empty() &&
        countColumns(lines.back()) + kGap.size() + countColumns(premise) <= width) {
      lines.back().append(kGap).append(premise);
    } else {
      lines.emplace_back(premise);
    }
  }
  return lines;
}

Doc centred(std::string_view text, std::size_t width) {
  const std::size_t margin = (width - std::min(width, countColumns(text))) / 2;
  return std::string(margin, ' ') + doc::nest(doc::prose(text), 4);
}

}  // namespace

Doc drawRule(const Rule& rule, std::size_t width) {
  const std::string title = titleOf(rule);
  const std::size_t room = width - std::min(width / 2, countColumns(title) + 1);
  const std::vector<std::string> premises = premiseLines(rule, room);
  std::size_t length = countColumns(rule.conclusion);
  for (const std::string& line : premises) {
    length = std::max(length, countColumns(line));
  }
  length = std::min(length, room);

  Doc drawing;
  for (const std::string& line : premises) {
    drawing += centred(line, length) + doc::hardLine();
  }
  drawing += doc::faint(repeated("─", length)) + " " + Doc(title, Style::Strong) + doc::hardLine() +
             centred(rule.conclusion, length);
  if (!rule.note.empty()) {
    drawing +=
        doc::hardLine() + doc::faint("Note: ") + doc::align(doc::prose(rule.note, Style::Faint));
  }
  return doc::align(drawing);
}

Doc drawRules(const std::vector<const Rule*>& rules, std::size_t width) {
  std::vector<Doc> parts;
  std::string_view group;
  for (const Rule* rule : rules) {
    if (rule->group != group) {
      group = rule->group;
      parts.push_back(doc::keyword(group));
    }
    parts.push_back("  " + drawRule(*rule, width - 2));
  }
  return doc::join(parts, doc::hardLine() + doc::hardLine());
}

}  // namespace semlab
