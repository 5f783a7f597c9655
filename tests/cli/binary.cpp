#include "tests/cli/binary.hpp"

#include <array>
#include <catch2/catch.hpp>

#include "tests/support/harness.hpp"

namespace semlab::test {

ProcessResult semlab(Words words, ProcessOptions options) {
  words.insert(words.begin(), SEMLAB_BINARY);
  if (options.folder.empty()) {
    options.folder = projectPath(".");
  }
  options.environment.emplace_back("COLUMNS=100");
  return runProcess(words, options);
}

nlohmann::json reportOf(Words words, ProcessOptions options) {
  constexpr std::array kStatusOfExitCode{"ok", "failed", "rejected", "inconclusive"};
  words.insert(words.end(), {"--format", "json"});
  const ProcessResult result = semlab(words, std::move(options));
  CAPTURE(words, result.errors, result.output.substr(0, 500));
  REQUIRE(result.exitCode <= 3);
  nlohmann::json report = nlohmann::json::parse(result.output);
  REQUIRE(report.at("status") == kStatusOfExitCode.at(result.exitCode));
  return report;
}

}  // namespace semlab::test
