#include "common/render/comparison_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>

#include "common/display/columns.hpp"
#include "common/display/width.hpp"
#include "common/render/report_text.hpp"
#include "common/render/trace_text.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

constexpr std::size_t kNarrowestPanel = 36;
constexpr std::size_t kWidestProse = 100;

Doc ruleAcross(std::size_t width) { return doc::faint(repeated("─", width)); }

Doc blankLine() { return doc::hardLine() + doc::hardLine(); }

/// Prose in a column no wider than is easy to read. A blank line starts a paragraph.
Doc paragraphs(std::string_view text, std::size_t width) {
  std::vector<Doc> parts;
  for (const std::string& paragraph : splitParagraphs(text)) {
    parts.push_back(doc::prose(paragraph));
  }
  return doc::columns({doc::join(parts, blankLine())}, {std::min(width, kWidestProse)}, "");
}

/// Each column gets what it needs; if that is too much, the widest give way.
std::vector<std::size_t> fitColumns(const std::vector<std::vector<Doc>>& rows, std::size_t room) {
  std::vector<std::size_t> widths(rows.front().size(), 1);
  for (const std::vector<Doc>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      for (const Line& line : layOut(row[column], room)) {
        widths[column] = std::max(widths[column], countColumns(renderLine(line, false)));
      }
    }
  }
  while (std::accumulate(widths.begin(), widths.end(), std::size_t{0}) > room) {
    --*std::max_element(widths.begin(), widths.end());
  }
  return widths;
}

Doc describeDifferences(const Table& table, std::size_t width) {
  constexpr std::string_view kGap = "  ";
  std::vector<std::vector<Doc>> rows{{}};
  for (const Doc& heading : table.header) {
    rows.front().push_back(doc::prose(renderFlat(heading), Style::Faint));
  }
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  const std::size_t gaps = kGap.size() * (table.header.size() - 1);
  const std::vector<std::size_t> widths = fitColumns(rows, width - gaps);
  const Doc rule = ruleAcross(std::accumulate(widths.begin(), widths.end(), gaps));
  Doc text;
  for (const std::vector<Doc>& row : rows) {
    text += doc::columns(row, widths, kGap) + doc::hardLine() + rule + doc::hardLine();
  }
  return text;
}

Doc headingOf(const Panel& panel) {
  return doc::prose(panel.title, Style::Strong) + doc::hardLine() +
         doc::prose(panel.language + ": " + panel.command, Style::Faint);
}

Doc programOf(const Panel& panel) {
  constexpr int kLinesShown = 40;
  if (!panel.program) {
    return {};
  }
  const SourceFile& file = *panel.program.file;
  const int lines = file.lineAt(file.text().size());
  std::string text(file.lineSpan(1).to(file.lineSpan(kLinesShown)).text());
  std::replace(text.begin(), text.end(), '\t', ' ');
  return lines <= kLinesShown
             ? text
             : text + doc::hardLine() + doc::faint(counted(lines - kLinesShown, "more line"));
}

Doc briefStep(const Step& step, std::size_t number) {
  Doc body(titleOf(*step.rule), Style::Strong);
  if (!step.term.empty()) {
    body += doc::hardLine() + doc::group(doc::align(step.term));
  }
  for (const Change& change : step.changes) {
    body += doc::hardLine() + doc::faint("• ") + doc::align(describe(change));
  }
  return doc::faint(fmt::format("{:<3}", number)) + doc::align(body);
}

Doc stepsOf(const Panel& panel, std::size_t width, std::size_t shown) {
  std::vector<Doc> rows;
  for (const Step& step : panel.steps()) {
    if (rows.size() < shown) {
      rows.push_back(briefStep(step, rows.size() + 1));
    }
  }
  for (const Judgment& judgment : panel.trace.derivation) {
    if (rows.size() < shown) {
      rows.push_back(describe(judgment, width));
    }
  }
  const std::size_t hidden = panel.steps().size() + panel.trace.derivation.size() - rows.size();
  if (hidden > 0 && shown > 0) {
    rows.push_back(doc::faint(fmt::format("… {} more (--show N)", hidden)));
  }
  return doc::join(rows, doc::hardLine());
}

Doc outcomeOf(const Panel& panel) {
  const Report& report = panel.report;
  std::vector<Doc> parts;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    const auto& at = diagnostic.location;
    parts.push_back(
        doc::prose((at ? fmt::format("line {}: ", at->line) : "") + diagnostic.message));
  }
  if (report.outcomes && !report.outcomes->empty()) {
    parts.push_back(doc::prose("outcomes: " + listInWords(*report.outcomes, "and")));
  }
  parts.push_back(doc::faint("⇒ ") + verdictLine(report));
  if (panel.mismatches) {
    for (const Mismatch& mismatch : *panel.mismatches) {
      parts.push_back(Doc("not as expected: ", Style::Bad) + describe(mismatch));
    }
  }
  for (const std::string& paragraph : splitParagraphs(panel.commentary)) {
    parts.push_back(doc::hardLine() + doc::prose(paragraph));
  }
  return doc::join(parts, doc::hardLine());
}

/// Some panels side by side, with their like parts level.
Doc describeBand(std::span<const Panel> panels, std::size_t width, std::size_t stepsShown) {
  const auto across = [&](const auto& part) {
    std::vector<Doc> cells;
    for (const Panel& panel : panels) {
      cells.push_back(part(panel));
    }
    const bool blank = std::all_of(cells.begin(), cells.end(), std::mem_fn(&Doc::empty));
    return blank ? Doc() : doc::columns(cells, std::vector(cells.size(), width), doc::faint(" │ "));
  };
  const Doc rule = across([&](const Panel&) { return ruleAcross(width); });
  Doc band = across(headingOf);
  for (const Doc& part : {across(programOf), across([&](const Panel& each) {
                            return stepsOf(each, width, stepsShown);
                          }),
                          across(outcomeOf)}) {
    band += part.empty() ? Doc() : doc::hardLine() + rule + doc::hardLine() + part;
  }
  return band;
}

}  // namespace

Doc describeComparison(const Page& page, std::size_t width, std::size_t stepsShown) {
  std::vector<Doc> parts{Doc(page.title, Style::Strong)};
  if (!page.question.empty()) {
    parts.back() += doc::hardLine() + paragraphs(page.question, width);
  }
  parts.push_back(describeDifferences(page.differences, width) + doc::prose(page.conclusion));

  const std::size_t count = page.panels.size();
  const std::size_t fitting = std::max<std::size_t>(1, (width + 3) / (kNarrowestPanel + 3));
  const std::size_t bands = (count + fitting - 1) / fitting;
  const std::size_t perBand = (count + bands - 1) / bands;
  for (std::size_t first = 0; first < count; first += perBand) {
    const auto panels = std::span(page.panels).subspan(first, std::min(perBand, count - first));
    parts.push_back(describeBand(panels, ((width + 3) / perBand) - 3, stepsShown));
  }
  if (!page.commentary.empty()) {
    parts.push_back(paragraphs(page.commentary, width));
  }
  return doc::join(parts, blankLine());
}

}  // namespace semlab
