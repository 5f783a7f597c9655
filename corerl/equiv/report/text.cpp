#include "corerl/equiv/report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "common/source/utf8.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxShownCharacters = 400;
constexpr std::size_t kMaxShownClauses = 12;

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
    case Finding::Verdict::Proved:
      return finding.proof == Finding::Proof::SameCode
                 ? ": it is the same code"
                 : fmt::format("{}: the versions agree on all paths ({})", scope, finding.paths);
    case Finding::Verdict::Tested:
      return fmt::format("{}: no difference on {}, of which {} returned a value", scope,
                         counted(finding.inputs, "input"), finding.returned);
    case Finding::Verdict::Differs:
      return fmt::format(" in the {}", nameOf(finding.exhibit->observable));
    case Finding::Verdict::Inconclusive: break;
  }
  return "";
}

}  // namespace

std::string placeText(Span place) { return fmt::format("{}:{}", place.file->name(), place.line()); }

Section describeFinding(const Finding& finding) {
  const bool isBad = finding.verdict == Finding::Verdict::Differs ||
                     finding.verdict == Finding::Verdict::Inconclusive;
  std::vector<Doc> lines{Doc(finding.entry, Style::Strong) + " " +
                         Doc(nameOf(finding.verdict), isBad ? Style::Bad : Style::Good) +
                         headline(finding)};
  if (finding.exhibit) {
    describeExhibit(*finding.exhibit, lines);
  } else if (finding.verdict == Finding::Verdict::Tested) {
    describeTesting(finding, lines);
  } else if (finding.verdict == Finding::Verdict::Inconclusive) {
    lines.emplace_back(
        fmt::format("after {}{} without a difference", counted(finding.inputs, "input"),
                    finding.paths > 0 ? " and " + counted(finding.paths, "path") : ""));
  }
  return {"", doc::nest(doc::join(lines, doc::hardLine()))};
}

}  // namespace semlab::corerl::equiv
