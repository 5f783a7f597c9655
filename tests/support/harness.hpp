#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/command/execute.hpp"

namespace semlab::test {

/// A program given as text. Its name carries the extension, for languages with several syntaxes.
Input textInput(std::string text, std::string name = "test");

Report executeText(const Language& language, Command command, std::string text,
                   Options options = {}, Observer* observer = nullptr);
Report executeFile(const Language& language, Command command, const std::string& path,
                   Options options = {}, Observer* observer = nullptr);

/// A report in one line, for tables of cases: "ok: 42", "ok", "failed: error:badarith",
/// "failed: MESSAGE", "rejected 2:5: MESSAGE", "inconclusive (limit): MESSAGE".
/// Outcomes read "ok: {1, 2}".
std::string summary(const Report& report);

/// What `trace` (or `check --derivation`) prints before the report, at 100 columns.
std::string traceText(const Language& language, std::string text, Options options = {},
                      Command command = Command::Trace);

/// A path below the root of the project.
std::string projectPath(std::string_view relative);
/// The files below a folder of the project whose names end in `suffix`, sorted.
std::vector<std::string> projectFiles(std::string_view folder, std::string_view suffix);

/// Notes the rules of every step and judgment that it sees.
class RuleLog final : public Observer {
 public:
  void step(Step step) override;
  void leave(const Rule& rule, Text result) override;
  void enter(Span span, Text subject) override;

  /// The axioms of the steps and the rules of the judgments, in the order in which they ended.
  const std::vector<std::string>& sequence() const { return sequence_; }
  /// The names of the rules of `table` that never fired.
  std::vector<std::string> unfired(const RuleTable& table) const;

 private:
  std::vector<std::string> sequence_;
  std::set<const Rule*> fired_;
};

}  // namespace semlab::test
