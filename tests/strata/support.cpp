#include "tests/strata/support.hpp"

#include <catch2/catch.hpp>

#include "strata/syntax/parser.hpp"

namespace semlab::strata::test {

Loaded::Loaded(std::string text) : source("test", std::move(text)) {
  Report ignored;
  module = check(parseFile(source), ignored);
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

std::string verdicts(const Report& report) {
  std::string text;
  for (const Obligation& obligation : report.obligations.value()) {
    text +=
        (text.empty() ? "" : " ") + (obligation.label.empty() ? obligation.kind : obligation.label);
    text += ":" + std::string(nameOf(obligation.verdict));
  }
  return text;
}

}  // namespace semlab::strata::test
