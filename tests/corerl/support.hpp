#pragma once

#include <string>
#include <vector>

#include "corerl/language.hpp"
#include "tests/support/harness.hpp"

namespace semlab::corerl::testing {

/// A program and the summary of its report.
struct Expectation {
  std::string program;
  std::string summary;
};

/// The summary of `run` on Core Erlang or Erlang text.
std::string runText(const std::string& program, const Options& options = {});

/// A module `m` in Core Erlang that exports `main/0`. The definitions start on line 2.
std::string moduleOf(const std::string& definitions);

/// The same in Erlang; the forms start on line 3.
std::string erlangModuleOf(const std::string& forms);

/// Each diagnostic as "LINE:COLUMN: MESSAGE".
std::vector<std::string> messagesOf(const Report& report);

/// Checks each case, naming the program that fails.
void checkRuns(const std::vector<Expectation>& cases, const Options& options = {});

/// Compiles a `.erl` or `.core` file with erlc, evaluates `expression` on the BEAM, and returns
/// what that wrote.
std::string runOnBeam(const std::string& path, const std::string& expression);

/// Empty if the texts are the same, and else their first lines that differ.
std::string firstDifference(const std::string& expected, const std::string& actual);

}  // namespace semlab::corerl::testing
