#include "tests/ivy/support.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "common/display/layout.hpp"

namespace semlab::ivy {

Report reportOn(Command command, const std::string& text, std::string_view options) {
  Options given;
  while (!options.empty()) {
    const std::string_view option = options.substr(0, options.find(';'));
    const std::size_t equals = option.find('=');
    given.add(option.substr(0, equals),
              equals == std::string_view::npos ? "true" : std::string(option.substr(equals + 1)));
    options.remove_prefix(std::min(option.size() + 1, options.size()));
  }
  // No test may depend on how fast the machine is.
  if (!given.has("timeout")) {
    given.add("timeout", "300");
  }
  return test::executeText(language(), command, text, given);
}

std::string brief(const Report& report) {
  if (report.status == Status::Ok && report.states) {
    return "ok: " + counted(*report.states, "state");
  }
  std::set<std::string> open;
  for (const Obligation& obligation : report.obligations.value_or(std::vector<Obligation>())) {
    if (obligation.verdict != Verdict::Pass) {
      open.insert((obligation.label.empty() ? obligation.kind : obligation.label) +
                  (obligation.verdict == Verdict::Unknown ? "?" : ""));
    }
  }
  if (open.empty()) {
    return test::summary(report);
  }
  std::string text = std::string(nameOf(report.status)) + ":";
  for (const std::string& name : open) {
    text += " " + name;
  }
  return text + ".";
}

std::vector<std::string> errorsIn(const std::string& text) {
  std::vector<std::string> errors;
  for (const Diagnostic& diagnostic : reportOn(Command::Check, text).diagnostics) {
    errors.push_back(std::to_string(diagnostic.location->line) + ": " + diagnostic.message);
  }
  return errors;
}

std::string textOf(const std::vector<Section>& sections) {
  std::string text;
  for (const Section& section : sections) {
    text += section.title.empty() ? "" : section.title + "\n";
    text += section.body.empty() ? "" : renderFlat(section.body) + "\n";
    for (const Table& table : section.tables) {
      for (const std::vector<Doc>& row : table.rows) {
        text += " " + table.title + (table.title.empty() ? "" : " ") +
                renderFlat(doc::join(row, " ")) + "\n";
      }
    }
  }
  return text;
}

void checkCases(Command command, const char* opening, std::initializer_list<Case> cases) {
  for (const Case& each : cases) {
    INFO(each.text << "\n" << each.options);
    CHECK_THAT(brief(reportOn(command, std::string(opening) + each.text, each.options)),
               Catch::StartsWith(each.expected));
  }
}

}  // namespace semlab::ivy
