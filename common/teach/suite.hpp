#pragma once

#include <string>
#include <vector>

#include "common/teach/case.hpp"

namespace semlab {

/// Programs with expected results.
struct Suite {
  static constexpr int kVersion = 1;

  std::string title;
  std::vector<Case> tests;
};

struct TestResult {
  std::string title;
  /// Ok if it passed; Inconclusive if it missed for want of a verdict.
  Status status = Status::Ok;
  std::vector<Mismatch> mismatches;
  std::vector<Diagnostic> diagnostics;  ///< The program's.
};

Suite readSuite(const Input& input, const Registry& registry);

/// Holds the test's `report` against what it expects, and lets the result count towards `overall`.
TestResult judgeTest(const Case& test, const Report& report, Report& overall);

/// One line for a pass; otherwise also what differs, and what the program was told.
Doc describe(const TestResult& result);
/// "3 passed, 1 failed".
std::string countResults(const std::vector<TestResult>& results);
Fact testsAsFact(const std::vector<TestResult>& results);
std::string testsAsJunit(const std::string& title, const std::vector<TestResult>& results);

}  // namespace semlab
