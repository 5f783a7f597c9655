#include "tests/aneris/cases.hpp"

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

}  // namespace semlab::aneris
