#include "corerl/equiv/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "corerl/equiv/report/facts.hpp"
#include "corerl/equiv/report/text.hpp"

namespace semlab::corerl::equiv {
namespace {

void addExports(Report& report, const Lineup& lineup) {
  report.facts.push_back({"removed_exports", lineup.removed});
  report.facts.push_back({"added_exports", lineup.added});
  for (const std::string& name : lineup.removed) {
    report.sections.push_back({"", Doc(name, Style::Strong) + " " + Doc("removed", Style::Bad) +
                                       ": only the old version exports it"});
    report.fail();
  }
  for (const std::string& name : lineup.added) {
    report.sections.push_back(
        {"", Doc(name, Style::Strong) + " added: only the new version exports it"});
  }
  if (!lineup.removed.empty() && !lineup.added.empty()) {
    report.sections.push_back(
        {"", doc::faint("--rename OLD=NEW pairs a function that has a new name")});
  }
}

void addStatus(Report& report, const Finding& finding) {
  report.diagnostics.insert(report.diagnostics.end(), finding.warnings.begin(),
                            finding.warnings.end());
  if (finding.verdict == Finding::Verdict::Differs) {
    report.fail();
  } else if (finding.verdict == Finding::Verdict::Inconclusive) {
    report.giveUp(finding.reason);
    report.diagnostics.push_back(
        {Severity::Error, finding.why.location, finding.entry + ": " + finding.why.message});
  }
}

/// There may be hundreds, so they share one message.
void addSkipped(Report& report, const std::vector<Finding>& findings) {
  const auto skipped = std::count_if(findings.begin(), findings.end(),
                                     [](const Finding& it) { return it.wasSkipped; });
  if (skipped > 0) {
    report.giveUp({Reason::Limit,
                   {},
                   fmt::format("interrupted with {} of {} not begun", skipped,
                               counted(findings.size(), "function"))});
  }
}

}  // namespace

void addFindings(Report& report, const Lineup& lineup, const std::vector<Finding>& findings) {
  std::vector<Facts> functions;
  for (const Finding& finding : findings) {
    if (!finding.wasSkipped) {
      addStatus(report, finding);
      report.sections.push_back(describeFinding(finding));
    }
    functions.push_back(factsOf(finding));
  }
  addSkipped(report, findings);
  addExports(report, lineup);
  const auto first = [&](Finding::Verdict verdict) {
    return std::find_if(findings.begin(), findings.end(),
                        [&](const Finding& it) { return it.verdict == verdict; });
  };
  if (const auto differing = first(Finding::Verdict::Differs); differing != findings.end()) {
    report.facts.push_back({"counterexample", factsOf(*differing->exhibit)});
  }
  if (report.status == Status::Ok && !findings.empty()) {
    report.facts.push_back({"evidence", nameOf(first(Finding::Verdict::Tested) == findings.end()
                                                   ? Finding::Verdict::Proved
                                                   : Finding::Verdict::Tested)});
  }
  report.facts.push_back({"functions", std::move(functions)});
}

}  // namespace semlab::corerl::equiv
