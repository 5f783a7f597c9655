#include "corerl/equiv/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "common/source/utf8.hpp"

namespace semlab::corerl::equiv {
namespace {

using Verdict = Finding::Verdict;

constexpr std::array<const char*, 2> kSideNames{"old", "new"};
constexpr std::size_t kMaxShownCharacters = 400;
constexpr std::size_t kMaxShownClauses = 12;

std::string verdictName(Verdict verdict) {
  constexpr std::array kNames{"proved", "tested", "differs", "inconclusive"};
  return kNames[static_cast<std::size_t>(verdict)];
}

std::string placeText(Span place) { return fmt::format("{}:{}", place.file->name(), place.line()); }

std::string shortened(std::string_view text, std::size_t most = kMaxShownCharacters) {
  const std::string_view start = firstCharacters(text, most);
  return std::string(start) + (start.size() < text.size() ? "…" : "");
}

Doc describePlace(Span place) {
  const std::string_view text = place.text();
  return placeText(place) + doc::faint("  " + shortened(text.substr(0, text.find('\n')), 60));
}

std::string quotedOutput(std::string_view output) {
  std::string text;
  for (const char byte : shortened(output)) {
    if (byte == '\n' || byte == '"' || byte == '\\') {
      text += {'\\', byte == '\n' ? 'n' : byte};
    } else {
      text += std::iscntrl(static_cast<unsigned char>(byte)) != 0 ? fmt::format("\\x{:02X}", byte)
                                                                  : std::string(1, byte);
    }
  }
  return '"' + text + '"';
}

Doc describeAccount(const Account& account, const Account& other) {
  std::vector<Doc> lines;
  if (account.value) {
    lines.push_back("returns " + doc::literal(shortened(*account.value)));
  } else if (account.exception) {
    lines.push_back(
        "raises " +
        doc::literal(account.exception->kind + ":" + shortened(account.exception->reason)) +
        (account.raisedAt ? " at " + placeText(account.raisedAt) : ""));
  } else {
    lines.emplace_back(*account.stop);
  }
  if (!account.output.empty() || !other.output.empty()) {
    lines.push_back("writes " + doc::literal(quotedOutput(account.output)));
  }
  if (!account.errorOutput.empty() || !other.errorOutput.empty()) {
    lines.push_back("writes " + doc::literal(quotedOutput(account.errorOutput)) +
                    " to standard_error");
  }
  if (account.dictionary != other.dictionary) {
    lines.push_back("leaves the dictionary " + doc::literal(shortened(account.dictionary)));
  }
  return doc::align(doc::join(lines, doc::hardLine()));
}

void describeExhibit(const Exhibit& exhibit, std::vector<Doc>& lines) {
  if (!exhibit.call.empty()) {
    lines.emplace_back(exhibit.call, Style::Strong);
  }
  for (const std::size_t side : kBothSides) {
    lines.push_back(Doc(kSideNames[side]) + " " +
                    describeAccount(exhibit.accounts[side], exhibit.accounts[1 - side]));
  }
  if (!exhibit.detail.empty()) {
    lines.emplace_back("they differ " + exhibit.detail);
  }
  if (exhibit.accounts[kOld].parting) {
    lines.emplace_back("they part where");
    for (const std::size_t side : kBothSides) {
      lines.push_back("  " + Doc(kSideNames[side]) + " takes " +
                      describePlace(exhibit.accounts[side].parting));
    }
  }
}

void describeTesting(const Finding& finding, std::vector<Doc>& lines) {
  if (finding.unfinished > 0) {
    lines.emplace_back(
        fmt::format("{} more ran out of fuel on both sides, or out of memory", finding.unfinished));
  }
  lines.insert(lines.end(), finding.notes.begin(), finding.notes.end());
  if (!finding.unreached.empty()) {
    lines.emplace_back("no input reached " + counted(finding.unreached.size(), "clause"));
  }
  for (std::size_t i = 0; i < std::min(finding.unreached.size(), kMaxShownClauses + 1); ++i) {
    lines.push_back("  " + (i < kMaxShownClauses ? describePlace(finding.unreached[i]) : "…"));
  }
}

std::string headline(const Finding& finding) {
  const std::string scope = finding.hasSpec ? " within the -spec" : "";
  switch (finding.verdict) {
    case Verdict::Proved:
      return finding.proof == Finding::Proof::SameCode
                 ? ": it is the same code"
                 : fmt::format("{}: the versions agree on all paths ({})", scope, finding.paths);
    case Verdict::Tested:
      return fmt::format("{}: no difference on {}, of which {} returned a value", scope,
                         counted(finding.inputs, "input"), finding.returned);
    case Verdict::Differs: return fmt::format(" in the {}", nameOf(finding.exhibit->observable));
    case Verdict::Inconclusive: break;
  }
  return "";
}

Section describeFinding(const Finding& finding) {
  const bool isBad =
      finding.verdict == Verdict::Differs || finding.verdict == Verdict::Inconclusive;
  std::vector<Doc> lines{Doc(finding.entry, Style::Strong) + " " +
                         Doc(verdictName(finding.verdict), isBad ? Style::Bad : Style::Good) +
                         headline(finding)};
  if (finding.exhibit) {
    describeExhibit(*finding.exhibit, lines);
  } else if (finding.verdict == Verdict::Tested) {
    describeTesting(finding, lines);
  } else if (finding.verdict == Verdict::Inconclusive) {
    lines.emplace_back("after " + counted(finding.inputs, "input") + " without a difference");
  }
  return {"", doc::nest(doc::join(lines, doc::hardLine()))};
}

Facts factsOf(const Account& account) {
  Facts facts;
  if (account.value) {
    facts.push_back({"value", *account.value});
  } else if (account.exception) {
    facts.push_back({"exception", Facts{{"class", account.exception->kind},
                                        {"reason", account.exception->reason}}});
  } else {
    facts.push_back({"stopped", *account.stop});
  }
  facts.push_back({"output", account.output});
  if (!account.errorOutput.empty()) {
    facts.push_back({"error_output", account.errorOutput});
  }
  facts.push_back({"dictionary", account.dictionary});
  if (account.parting) {
    facts.push_back({"parts_at", placeText(account.parting)});
  }
  return facts;
}

Facts factsOf(const Exhibit& exhibit) {
  Facts facts{{"entry", exhibit.input.entry}, {"args", exhibit.input.arguments}};
  if (exhibit.input.then) {
    facts.push_back({"then", *exhibit.input.then});
  }
  facts.push_back({"call", exhibit.call});
  if (exhibit.observable != Observable::Nothing) {
    facts.push_back({"differs_in", std::string(nameOf(exhibit.observable))});
  }
  for (const std::size_t side : kBothSides) {
    facts.push_back({kSideNames[side], factsOf(exhibit.accounts[side])});
  }
  return facts;
}

Facts factsOf(const Finding& finding) {
  Facts facts{{"entry", finding.entry},
              {"verdict", verdictName(finding.verdict)},
              {"within_spec", finding.hasSpec},
              {"inputs", static_cast<std::int64_t>(finding.inputs)},
              {"returned", static_cast<std::int64_t>(finding.returned)},
              {"unfinished", static_cast<std::int64_t>(finding.unfinished)},
              {"paths", static_cast<std::int64_t>(finding.paths)}};
  if (finding.verdict == Verdict::Tested) {
    std::vector<std::string> places(finding.unreached.size());
    std::transform(finding.unreached.begin(), finding.unreached.end(), places.begin(), placeText);
    facts.push_back({"unreached", std::move(places)});
    facts.push_back({"notes", finding.notes});
  }
  if (finding.exhibit) {
    facts.push_back({finding.verdict == Verdict::Differs ? "counterexample" : "input",
                     factsOf(*finding.exhibit)});
  }
  return facts;
}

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
  if (finding.verdict == Verdict::Differs) {
    report.fail();
  } else if (finding.verdict == Verdict::Inconclusive) {
    report.giveUp(finding.reason);
    report.diagnostics.push_back(
        {Severity::Error, finding.why.location, finding.entry + ": " + finding.why.message});
  }
}

}  // namespace

void addFindings(Report& report, const Lineup& lineup, const std::vector<Finding>& findings) {
  std::vector<Facts> functions;
  for (const Finding& finding : findings) {
    addStatus(report, finding);
    report.sections.push_back(describeFinding(finding));
    functions.push_back(factsOf(finding));
  }
  addExports(report, lineup);
  const auto first = [&](Verdict verdict) {
    return std::find_if(findings.begin(), findings.end(),
                        [&](const Finding& it) { return it.verdict == verdict; });
  };
  if (const auto differing = first(Verdict::Differs); differing != findings.end()) {
    report.facts.push_back({"counterexample", factsOf(*differing->exhibit)});
  }
  if (report.status == Status::Ok && !findings.empty()) {
    report.facts.push_back(
        {"evidence", verdictName(first(Verdict::Tested) == findings.end() ? Verdict::Proved
                                                                          : Verdict::Tested)});
  }
  report.facts.push_back({"functions", std::move(functions)});
}

}  // namespace semlab::corerl::equiv
