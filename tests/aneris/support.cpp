#include "tests/aneris/support.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>

namespace semlab::aneris {

void expectAll(Command command, const std::vector<Case>& cases) {
  for (const Case& each : cases) {
    INFO(each.program);
    expectSummary(test::summary(test::executeText(language(), command, each.program, each.options)),
                  each.expected);
  }
}

void expectSummary(const std::string& actual, const std::string& expected) {
  constexpr std::string_view kRest = "…";
  if (expected.ends_with(kRest)) {
    CHECK_THAT(actual, Catch::StartsWith(expected.substr(0, expected.size() - kRest.size())));
  } else {
    CHECK(actual == expected);
  }
}

void expectToContain(const std::string& text, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) {
    CHECK_THAT(text, Catch::Contains(part));
  }
}

Report runText(std::string program, Options options, Observer* observer) {
  return test::executeText(language(), Command::Run, std::move(program), std::move(options),
                           observer);
}

Report exploreText(std::string program, Options options) {
  return test::executeText(language(), Command::Explore, std::move(program), std::move(options));
}

const Fact* findFact(const Facts& facts, std::string_view key) {
  const auto found = std::ranges::find(facts, key, &Fact::key);
  return found == facts.end() ? nullptr : &*found;
}

Report onOcaml(Command command, const std::string& text, Options options) {
  return execute(language(), {command, {test::textInput(text, "test.ml")}, std::move(options)});
}

std::vector<std::string> errorsOf(const Report& report) {
  std::vector<std::string> errors;
  errors.reserve(report.diagnostics.size());
  for (const Diagnostic& each : report.diagnostics) {
    errors.push_back(
        fmt::format("{}:{}: {}", each.location->line, each.location->column, each.message));
  }
  return errors;
}

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  while (times-- > 0) {
    text += piece;
  }
  return text;
}

std::string node(const std::string& ip, const std::string& body) {
  return fmt::format(
      R"(start "{0}" (let s = socket () in socketbind s (makeaddress "{0}" 1); {1}); )", ip, body);
}

}  // namespace semlab::aneris
