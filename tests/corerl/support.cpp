#include "tests/corerl/support.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <sstream>

#include "common/system/files.hpp"
#include "common/system/process.hpp"

namespace semlab::corerl::testing {

std::string runText(const std::string& program, const Options& options) {
  return test::summary(test::executeText(language(), Command::Run, program, options));
}

std::string moduleOf(const std::string& definitions) {
  return "module 'm' ['main'/0] attributes []\n" + definitions + "\nend";
}

std::string erlangModuleOf(const std::string& forms) {
  return "-module(m).\n-export([main/0]).\n" + forms + "\n";
}

std::vector<std::string> messagesOf(const Report& report) {
  std::vector<std::string> messages;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    const Location where = diagnostic.location.value_or(Location{});
    messages.push_back(fmt::format("{}:{}: {}", where.line, where.column, diagnostic.message));
  }
  return messages;
}

void checkRuns(const std::vector<Expectation>& cases, const Options& options) {
  for (const auto& [program, summary] : cases) {
    INFO(program.substr(0, 500));
    CHECK(runText(program, options) == summary);
  }
}

std::string runOnBeam(const std::string& path, const std::string& expression) {
  const TemporaryFolder folder;
  // Core is to run as it is written, and the optimiser may drop a failure whose value is unused.
  const char* optimiser = path.ends_with(".core") ? "+no_copt" : "+copt";
  const ProcessResult compiled = runProcess({"erlc", "-W0", optimiser, "-o", folder.path(), path});
  INFO(compiled.output << compiled.errors);
  REQUIRE(compiled.exitCode == 0);
  const ProcessResult ran =
      runProcess({"erl", "-noshell", "-eval",
                  "io:setopts([{encoding, unicode}]), " + expression + ", halt()."},
                 {.folder = folder.path()});
  INFO(ran.output.substr(0, 2000) << ran.errors);
  REQUIRE(ran.exitCode == 0);
  return ran.output;
}

std::string firstDifference(const std::string& expected, const std::string& actual) {
  std::istringstream left(expected);
  std::istringstream right(actual);
  for (int line = 1; expected != actual; ++line) {
    std::string wanted;
    std::string found;
    std::getline(left, wanted);
    std::getline(right, found);
    if (wanted != found || (left.eof() && right.eof())) {
      std::ostringstream message;
      message << "line " << line << ": expected " << wanted << "\nbut found " << found;
      return message.str();
    }
  }
  return "";
}

}  // namespace semlab::corerl::testing
