#include "common/render/report_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/display/width.hpp"
#include "common/render/sequence_chart.hpp"
#include "common/render/trace_text.hpp"
#include "common/source/look_alikes.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

/// The source line over its underline. Of a very long line, the part around the place.
Doc underlined(const Location& at) {
  constexpr std::size_t kShownBefore = 100;
  constexpr std::size_t kShown = 160;
  const auto before = static_cast<std::size_t>(at.column - 1);
  const std::size_t skipped = before > kShownBefore ? before - (kShownBefore / 2) : 0;
  const std::string_view rest =
      std::string_view(at.lineText).substr(firstCharacters(at.lineText, skipped).size());
  std::string shown = validUtf8(firstCharacters(rest, kShown));
  // Tabs and other control characters would move the text off its underline.
  std::replace_if(shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
  const std::string_view ahead = firstCharacters(shown, before - skipped);
  const std::string_view marked =
      firstCharacters(std::string_view(shown).substr(ahead.size()), at.width);
  const std::size_t width = std::max<std::size_t>(countColumns(marked), 1);
  const std::string gutter = fmt::format("{:>5} │ ", at.line);
  return doc::faint(gutter) + shown + doc::hardLine() +
         doc::faint(fmt::format("{:>{}}", "│ ", countCharacters(gutter))) +
         std::string(countColumns(ahead), ' ') + Doc("^" + std::string(width - 1, '~'), Style::Bad);
}

Doc describeWitness(const Report& report) {
  if (report.witnessSteps.empty()) {
    return {};
  }
  Doc account("A run that fails", Style::Strong);
  if (report.witnessStepsLeftOut > 0) {
    account += fmt::format(", after its first {}", counted(report.witnessStepsLeftOut, "step"));
  }
  if (hasMessages(report.witnessSteps)) {
    return account + doc::nest(doc::hardLine() + sequenceChart(report.witnessSteps));
  }
  std::uint64_t number = report.witnessStepsLeftOut;
  for (const Step& step : report.witnessSteps) {
    account += doc::hardLine() + describe(step, ++number);
  }
  return account;
}

Doc describeObligation(const Obligation& obligation) {
  const Style style = obligation.verdict == Verdict::Pass ? Style::Good : Style::Bad;
  Doc line = Doc(fmt::format("{:<9}", nameOf(obligation.verdict)), style) + titleOf(obligation);
  if (obligation.span) {
    line += doc::faint("  " + briefPosition(obligation.span));
  }
  for (const Section& section : obligation.detail) {
    line += doc::nest(doc::hardLine() + describe(section), 9);
  }
  return line;
}

std::string countVerdicts(const std::vector<Obligation>& obligations) {
  std::string counts = counted(obligations.size(), "obligation");
  for (const Verdict verdict : {Verdict::Pass, Verdict::Fail, Verdict::Unknown}) {
    const auto has = [&](const Obligation& obligation) { return obligation.verdict == verdict; };
    if (const auto count = std::count_if(obligations.begin(), obligations.end(), has); count > 0) {
      counts += fmt::format(", {} {}", count, nameOf(verdict));
    }
  }
  return counts;
}

Doc describeOutcomes(const Report& report) {
  if (!report.outcomes || report.outcomes->empty()) {
    return {};
  }
  const std::vector<Doc> values(report.outcomes->begin(), report.outcomes->end());
  return describe(Section{counted(values.size(), "outcome"), doc::join(values, doc::hardLine())});
}

/// The line that starts at `begin`, with its end made visible.
std::string lineFrom(const std::string& text, std::size_t begin) {
  const std::size_t end = text.find('\n', begin);
  if (end == std::string::npos) {
    return text.substr(begin) + "(end)";
  }
  return text.substr(begin, end - begin) + "↵";
}

}  // namespace

Doc describe(const Mismatch& mismatch) {
  std::string heading = mismatch.key;
  std::string expected = mismatch.expected;
  std::string actual = mismatch.actual;
  if ((expected + actual).find('\n') != std::string::npos) {
    const auto parting =
        std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
    const std::string common(expected.begin(), parting.first);
    heading += fmt::format(", line {}", std::count(common.begin(), common.end(), '\n') + 1);
    expected = lineFrom(expected, common.rfind('\n') + 1);
    actual = lineFrom(actual, common.rfind('\n') + 1);
  }
  if (const auto lookAlike = firstLookAlike(expected); lookAlike && !firstLookAlike(actual)) {
    heading += ", which has a " + *lookAlike;
  }
  return heading +
         doc::nest(doc::hardLine() + doc::faint("expected  ") + Doc(expected, Style::Good) +
                   doc::hardLine() + doc::faint("got       ") + Doc(actual, Style::Bad));
}

Doc describe(const Diagnostic& diagnostic, Status status) {
  const std::optional<Location>& at = diagnostic.location;
  const std::string place = at ? fmt::format("{}:{}:{}: ", at->file, at->line, at->column) : "";
  const Doc severity = diagnostic.severity == Severity::Warning ? doc::keyword("warning: ")
                       : status == Status::Inconclusive         ? doc::keyword("no verdict: ")
                                                                : Doc("error: ", Style::Bad);
  const Doc message = Doc(place, Style::Strong) + severity + doc::nest(diagnostic.message);
  return at ? message + doc::hardLine() + underlined(*at) : message;
}

Doc describe(const Section& section) {
  std::vector<Doc> parts;
  if (!section.body.empty()) {
    parts.push_back(doc::align(section.body));
  }
  for (const Table& table : section.tables) {
    parts.push_back(doc::tabulate(table));
  }
  const Doc body = doc::join(parts, doc::hardLine());
  const Doc title(section.title, Style::Strong);
  return title.empty() || body.empty() ? title + body : title + doc::nest(doc::hardLine() + body);
}

Doc verdictLine(const Report& report) {
  if (report.status == Status::Ok && report.value && !report.value->empty()) {
    return *report.value;
  }
  Doc line(nameOf(report.status), report.status == Status::Ok ? Style::Good : Style::Bad);
  if (report.reason) {
    line += fmt::format(" ({})", nameOf(*report.reason));
  }
  if (report.exception) {
    return line +
           fmt::format(": exception {}:{}", report.exception->kind, report.exception->reason);
  }
  if (report.states) {
    return line + ": " + counted(*report.states, "state");
  }
  if (report.obligations) {
    return line + ": " + countVerdicts(*report.obligations);
  }
  return report.value && !report.value->empty() ? line + ", with " + *report.value : line;
}

void printReport(const Report& report, const TextPage& results, const TextPage& messages) {
  results.print(describeWitness(report));
  if (report.obligations) {
    for (const Obligation& obligation : *report.obligations) {
      results.print(describeObligation(obligation));
    }
  }
  for (const Diagnostic& diagnostic : report.diagnostics) {
    messages.print(describe(diagnostic, report.status));
  }
  results.print(describeOutcomes(report));
  for (const Section& section : report.sections) {
    results.print(describe(section));
  }
  if (report.translation) {
    results.write(*report.translation);
    results.write(report.translation->ends_with('\n') ? "" : "\n");
  } else if (report.status != Status::Rejected) {
    results.print(verdictLine(report));
  }
}

}  // namespace semlab
