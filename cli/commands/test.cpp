#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/job.hpp"
#include "cli/languages.hpp"
#include "common/command/outputs.hpp"
#include "common/render/json.hpp"
#include "common/system/files.hpp"
#include "common/teach/suite.hpp"

namespace semlab::cli {
namespace {

Suite suiteOf(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    reject({}, "`test` needs a suite, as in: " + std::string(arguments.command->example));
  }
  const Input input = readInput(arguments.operands.front());
  Suite suite = readSuite(input, languages());
  for (const std::string& output : arguments.outputFiles()) {
    refuseToOverwrite(output, input);
    for (const Case& test : suite.tests) {
      refuseToOverwrite(output, *test.language, test.invocation);
    }
  }
  return suite;
}

Status runSuite(const Arguments& arguments, Console& console) {
  const Suite suite = suiteOf(arguments);
  const Shard shard = arguments.options.shard();
  const bool json = arguments.format == "json";
  Report report;
  std::vector<TestResult> results;
  for (std::size_t index = 0; index < suite.tests.size(); ++index) {
    if (!shard.owns(index)) {
      continue;
    }
    const Case& test = suite.tests[index];
    console.progress(fmt::format("test {} of {}: {}", index + 1, suite.tests.size(), test.title));
    const Report ran = execute(*test.language, test.invocation);
    spareModules(ran, arguments);
    const TestResult& result = results.emplace_back(judgeTest(test, ran, report));
    console.results().print(json ? Doc() : describe(result));
  }
  if (const std::optional<std::string> path = arguments.options.text("junit")) {
    writeFile(*path, testsAsJunit(suite.title, results));
  }
  report.facts.push_back(testsAsFact(results));
  console.write(json ? reportAsJson(report) : countResults(results) + '\n');
  return report.status;
}

}  // namespace

Subcommand testCommand() {
  using enum OptionSpec::Kind;
  return {.name = "test",
          .summary = "Run programs against their expected results",
          .example = "semlab test examples/suite.yaml --junit results.xml",
          .operands = "SUITE.yaml",
          .operandHelp = "The programs, each with what it should give",
          .ownOptions = {{"junit", Text, "FILE", "Also write the results as JUnit XML"},
                         {"shard", Text, "K/N", "Run only part K of N of the tests"}},
          .perform = runSuite};
}

}  // namespace semlab::cli
