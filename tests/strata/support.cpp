#include "tests/strata/support.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "common/display/layout.hpp"
#include "strata/syntax/parser.hpp"

namespace semlab::strata::test {
namespace {

std::string everyDetailOf(const Report& report) {
  std::string text = summary(report) + messages(report) + std::to_string(report.states.value_or(0));
  for (const std::string& outcome : report.outcomes.value_or(std::vector<std::string>())) {
    text += outcome + "\n";
  }
  for (const Fact& fact : report.facts) {
    const auto* count = std::get_if<std::int64_t>(&fact.value);
    text += fmt::format("{} {}\n", fact.key, count != nullptr ? *count : 0);
  }
  for (const Obligation& obligation : report.obligations.value_or(std::vector<Obligation>())) {
    text += fmt::format("{} {}\n", titleOf(obligation), nameOf(obligation.verdict));
    for (const Section& section : obligation.detail) {
      text += renderFlat(section.body) + "\n";
    }
  }
  const Script script = report.witness.value_or(Script());
  for (const auto& [name, value] : script.options) {
    text += fmt::format("--{} {}\n", name, value);
  }
  for (const Decision& decision : script.decisions) {
    text += std::visit([](const auto& chosen) { return fmt::format("{}\n", chosen); }, decision);
  }
  return text;
}

}  // namespace

Loaded::Loaded(std::string text) : source("test", std::move(text)) {
  module = moduleOf(parseTreeOf(source));
}

std::string mainWith(const std::string& body) {
  return "procedure main(out r : int) { " + body + " };";
}

std::string repeated(std::size_t count, std::string_view line) {
  std::string text;
  for (std::size_t number = 0; number < count; ++number) {
    for (const char character : line) {
      text += character == '#'   ? std::to_string(number)
              : character == '@' ? std::to_string(number + 1)
                                 : std::string(1, character);
    }
  }
  return text;
}

Report execute(Command command, const std::string& program, const Options& options) {
  return executeText(language(), command, program, options);
}

void expectAll(Command command, const std::vector<Case>& cases) {
  for (const Case& item : cases) {
    INFO(item.program);
    const std::string actual = summary(execute(command, item.program, item.options));
    // A value must match in full; a message only needs to begin as expected.
    const bool whole = item.expected.starts_with("ok");
    INFO(actual);
    CHECK((whole ? actual : actual.substr(0, item.expected.size())) == item.expected);
  }
}

void expectVerdicts(const std::vector<Case>& cases) {
  for (const Case& item : cases) {
    INFO(item.program);
    const Report report = execute(Command::Verify, item.program, item.options);
    INFO(summary(report));
    REQUIRE(report.obligations);
    CHECK(verdicts(report) == item.expected);
  }
}

std::string verdicts(const Report& report) {
  std::string text;
  for (const Obligation& obligation : report.obligations.value()) {
    text +=
        (text.empty() ? "" : " ") + (obligation.label.empty() ? obligation.kind : obligation.label);
    text += ":" + std::string(nameOf(obligation.verdict));
  }
  return text;
}

std::string messages(const Report& report) {
  std::string text;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    text += fmt::format("{}: {}\n", diagnostic.location ? diagnostic.location->line : 0,
                        diagnostic.message);
  }
  return text;
}

Report executeOnAnyJobs(Command command, const std::string& program, Options options) {
  options.add("timeout", "600");
  Report report;
  std::string expected;
  for (const char* jobs : {"1", "2", "5"}) {
    options.set("jobs", {jobs});
    report = execute(command, program, options);
    const std::string actual = everyDetailOf(report);
    INFO("--jobs " << jobs);
    expected = expected.empty() ? actual : expected;
    CHECK(actual == expected);
  }
  return report;
}

}  // namespace semlab::strata::test
