#include "common/teach/suite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/render/escape.hpp"
#include "common/render/report_text.hpp"

namespace semlab {
namespace {

std::string_view wordFor(const TestResult& result) {
  return result.status == Status::Ok ? "passed" : nameOf(result.status);
}

auto countWith(const std::vector<TestResult>& results, Status status) {
  return std::count_if(results.begin(), results.end(),
                       [&](const TestResult& result) { return result.status == status; });
}

Doc explain(const TestResult& result) {
  std::vector<Doc> parts;
  parts.reserve(result.mismatches.size());
  for (const Mismatch& mismatch : result.mismatches) {
    parts.push_back(describe(mismatch));
  }
  for (const Diagnostic& diagnostic : result.diagnostics) {
    parts.push_back(describe(diagnostic, result.status));
  }
  return doc::join(parts, doc::hardLine());
}

Suite suiteFrom(const Yaml& yaml, const Input& input, const Registry& registry) {
  yaml.requireVersion(Suite::kVersion);
  yaml.allowKeys({"version", "title", "tests"});
  Suite suite{.title = yaml.find("title") != nullptr ? yaml.textAt("title") : input.name};
  for (const Yaml& test : yaml.at("tests").items()) {
    suite.tests.push_back(readCase(test, registry, input.folder()));
  }
  if (suite.tests.empty()) {
    reject(yaml.at("tests").span(), "a suite needs at least one test");
  }
  return suite;
}

}  // namespace

Suite readSuite(const Input& input, const Registry& registry) {
  Suite suite;
  Yaml::read(SourceFile(input.name, decodeText(input)),
             [&](const Yaml& yaml) { suite = suiteFrom(yaml, input, registry); });
  return suite;
}

TestResult judgeTest(const Case& test, const Report& report, Report& overall) {
  TestResult result{.title = test.title, .mismatches = test.expectation->check(report)};
  Report alone;
  countCase(alone, report, result.mismatches);
  countCase(overall, report, result.mismatches);
  result.status = alone.status;
  result.diagnostics = report.diagnostics;
  return result;
}

Doc describe(const TestResult& result) {
  const bool passed = result.status == Status::Ok;
  const Doc line = Doc(wordFor(result), passed ? Style::Good : Style::Bad) + "  " + result.title;
  return passed ? line : line + doc::nest(doc::hardLine() + explain(result), 8);
}

std::string countResults(const std::vector<TestResult>& results) {
  const auto unknown = countWith(results, Status::Inconclusive);
  return fmt::format("{} passed, {} failed{}", countWith(results, Status::Ok),
                     countWith(results, Status::Failed),
                     unknown > 0 ? fmt::format(", {} inconclusive", unknown) : "");
}

Fact testsAsFact(const std::vector<TestResult>& results) {
  std::vector<Facts> tests;
  tests.reserve(results.size());
  for (const TestResult& result : results) {
    tests.push_back({{"title", result.title},
                     {"result", std::string(wordFor(result))},
                     {"mismatches", asFacts(result.mismatches)}});
  }
  return {"tests", std::move(tests)};
}

std::string testsAsJunit(const std::string& title, const std::vector<TestResult>& results) {
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n",
      escapeXml(title), results.size(), countWith(results, Status::Failed),
      countWith(results, Status::Inconclusive));
  for (const TestResult& result : results) {
    xml += fmt::format(R"(    <testcase classname="{}" name="{}")", escapeXml(title),
                       escapeXml(result.title));
    if (result.status == Status::Ok) {
      xml += "/>\n";
      continue;
    }
    const Mismatch& first = result.mismatches.front();
    const std::string message =
        fmt::format("{}: expected {}, got {}", first.key, renderExcerpt(first.expected),
                    renderExcerpt(first.actual));
    xml += fmt::format(">\n      <{0} message=\"{1}\">{2}</{0}>\n    </testcase>\n",
                       result.status == Status::Failed ? "failure" : "error", escapeXml(message),
                       escapeXml(renderText(explain(result))));
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace semlab
