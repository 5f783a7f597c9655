#pragma once

#include <string>
#include <vector>

#include "strata/language.hpp"
#include "tests/support/harness.hpp"

namespace semlab::strata::test {

using namespace semlab::test;

/// A program, and how the summary of its report must begin.
struct Case {
  std::string program;
  std::string expected;
  Options options;
};

Report execute(Command command, const std::string& program, const Options& options = {});
void expectAll(Command command, const std::vector<Case>& cases);
/// The obligations in order, as "label:verdict", or "kind:verdict" for those without a label.
std::string verdicts(const Report& report);

}  // namespace semlab::strata::test
