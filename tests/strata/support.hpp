#pragma once

#include <memory>
#include <string>
#include <vector>

#include "strata/language.hpp"
#include "strata/typing/module.hpp"
#include "tests/support/harness.hpp"

namespace semlab::strata::test {

using namespace semlab::test;

/// A program, and how the summary of its report must begin.
struct Case {
  std::string program;
  std::string expected;
  Options options;
};

/// A checked program, for tests below the level of commands.
struct Loaded {
  explicit Loaded(std::string text);

  SourceFile source;
  std::unique_ptr<Module> module;
};

/// `procedure main(out r : int)` with this body.
std::string mainWith(const std::string& body);
/// `count` copies of `line`, in which `#` is the number of the copy and `@` the next number.
std::string repeated(std::size_t count, std::string_view line);

Report execute(Command command, const std::string& program, const Options& options = {});
void expectAll(Command command, const std::vector<Case>& cases);
/// The obligations in order, as "label:verdict", or "kind:verdict" for those without a label.
std::string verdicts(const Report& report);
/// Each case expects its `verdicts`.
void expectVerdicts(const std::vector<Case>& cases);
/// The positions and messages of all diagnostics, one a line.
std::string messages(const Report& report);
/// The report, which must be the same in every detail, witness included, for 1, 2 and 5 jobs.
Report executeOnAnyJobs(Command command, const std::string& program, Options options = {});

}  // namespace semlab::strata::test
