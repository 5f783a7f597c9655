#include "tests/cli/binary.hpp"

#include <array>
#include <catch2/catch.hpp>

#include "tests/support/harness.hpp"

namespace semlab::test {

namespace {

ProcessResult runInProject(const Words& words, ProcessOptions options) {
  constexpr double kSecondsOnTheSlowestMachine = 600;
  if (options.folder.empty()) {
    options.folder = projectPath(".");
  }
  options.environment.emplace_back("COLUMNS=100");
  options.seconds = kSecondsOnTheSlowestMachine;
  return runProcess(words, options);
}

}  // namespace

ProcessResult semlab(Words words, ProcessOptions options) {
  words.insert(words.begin(), SEMLAB_BINARY);
  return runInProject(words, std::move(options));
}

ProcessResult shell(const std::string& line, ProcessOptions options) {
  return runInProject({"bash", "-c", R"(PATH="${0%/*}:$PATH"; )" + line, SEMLAB_BINARY},
                      std::move(options));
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
