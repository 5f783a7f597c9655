#include "common/render/trace_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/display/columns.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

constexpr int kStepMargin = 6;
constexpr std::size_t kMaxJudgmentsHeld = 5000;

Doc stepHeading(const Step& step) {
  std::vector<Doc> lifting;
  lifting.reserve(step.via.size());
  for (const Rule* rule : step.via) {
    lifting.push_back(doc::faint(rule->name));
  }
  Doc heading(titleOf(*step.rule), Style::Strong);
  if (!step.actor.empty()) {
    heading += "  " + step.actor;
  }
  if (step.span) {
    heading += doc::group(" " + doc::line() + doc::faint(briefPosition(step.span)));
  }
  if (!lifting.empty()) {
    const Doc separator = doc::faint(" ›") + doc::group(doc::line());
    heading += doc::group(" " + doc::line() + doc::faint("via ") + doc::join(lifting, separator));
  }
  return heading;
}

/// Past half the page, the depth is given as a number instead.
std::string treeGuides(std::size_t depth, std::size_t room) {
  return depth <= room ? repeated("│ ", depth)
                       : fmt::format("{:<6}", depth) + repeated("│ ", room - 3);
}

Doc judgmentText(const Judgment& judgment) {
  const Doc rule = judgment.rule != nullptr
                       ? Doc(fmt::format("[{}]", titleOf(*judgment.rule)), Style::Strong)
                       : doc::faint("[…]");
  if (judgment.subject.empty()) {
    return doc::faint("└ ") + rule + " " + doc::align(judgment.result);
  }
  const Doc result =
      judgment.result.empty() ? Doc() : doc::group(doc::line() + doc::align(judgment.result));
  // Where the judgment needs several lines, the rule takes one of its own.
  return doc::group(rule + doc::nest(doc::line() + doc::group(judgment.subject) + result)) +
         doc::faint(judgment.premisesHidden ? "  ⋮" : "");
}

}  // namespace

std::string briefPosition(Span span) {
  if (!span) {
    return "";
  }
  const std::string& name = span.file->name();
  return fmt::format("{}:{}:{}", name.substr(name.rfind('/') + 1), span.line(), span.column());
}

Doc describeConfiguration(std::string_view title, const Doc& configuration) {
  if (configuration.empty()) {
    return {};
  }
  return doc::faint(fmt::format("{:<{}}", title, kStepMargin)) + doc::align(configuration);
}

Doc describe(const Change& change) {
  const Doc after = change.after.empty() ? doc::faint("(gone)") : doc::align(change.after);
  const Doc before =
      change.before.empty() ? Doc() : doc::align(change.before) + doc::line() + doc::faint("→ ");
  return doc::group(change.place + ": " + doc::nest(before + after));
}

Doc describe(const Step& step, std::uint64_t number) {
  Doc body = stepHeading(step);
  if (!step.term.empty()) {
    body += doc::hardLine() + doc::group(doc::align(step.term));
  }
  if (!step.result.empty()) {
    body += doc::hardLine() + doc::faint("↝ ") + doc::group(doc::align(step.result));
  }
  for (const Change& change : step.changes) {
    body += doc::hardLine() + doc::faint("• ") + doc::align(describe(change));
  }
  for (const Table& table : step.tables) {
    body += doc::hardLine() + doc::faint("• ") + doc::tabulate(table);
  }
  return doc::faint(fmt::format("{:>{}}  ", number, kStepMargin - 2)) + doc::align(body);
}

Doc describe(const Judgment& judgment, std::size_t width) {
  const std::size_t room = std::max<std::size_t>(width / 4, 4);
  const std::string guides = treeGuides(judgment.depth, room);
  const std::size_t margin = std::min(width / 2, 2 * std::min(judgment.depth, room));
  std::vector<Doc> lines;
  for (const Line& line : layOutWithin(judgmentText(judgment), width - margin)) {
    lines.push_back(doc::faint(guides) + asDoc(line));
  }
  return doc::join(lines, doc::hardLine());
}

void TracePrinter::started(const Machine& machine) {
  TraceRecorder::started(machine);
  flush();
}

void TracePrinter::stopped(const Machine& machine) {
  TraceRecorder::stopped(machine);
  flush();
}

void TracePrinter::step(Step step) {
  TraceRecorder::step(std::move(step));
  flush();
}

void TracePrinter::enter(Span span, Text subject) {
  if (judgmentsHeld() >= kMaxJudgmentsHeld) {
    flush();
  }
  TraceRecorder::enter(span, subject);
}

void TracePrinter::leave(const Rule& rule, Text result) {
  TraceRecorder::leave(rule, result);
  if (!insideJudgment()) {
    flush();
  }
}

void TracePrinter::flush() {
  const Trace part = take();
  page_.print(describeConfiguration("start", part.initial));
  for (const Judgment& judgment : part.derivation) {
    page_.print(describe(judgment, page_.width));
  }
  for (const Step& step : part.steps) {
    page_.print(describe(step, ++stepsPrinted_));
  }
  page_.print(describeConfiguration("end", part.last));
}

}  // namespace semlab
