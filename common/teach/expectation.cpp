#include "common/teach/expectation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/term/among.hpp"

namespace semlab {
namespace {

constexpr std::string_view kObligationPrefix = "obligations.";
constexpr std::string_view kAbsent = "(none)";

std::string oneOf(const Yaml& entry, const std::vector<std::string>& allowed) {
  if (!isAmong(entry.text(), allowed)) {
    reject(entry.span(), fmt::format("`{}` must be {}", entry.key(), listInWords(allowed)));
  }
  return entry.text();
}

std::string asSet(const std::vector<std::string>& values) {
  std::string text;
  for (const std::string& value : std::set(values.begin(), values.end())) {
    text += (text.empty() ? "" : ", ") + value;
  }
  return "{" + text + "}";
}

/// The worst verdict of the obligations that `name`, a label or `line:N`, stands for.
std::string verdictOf(const Report& report, std::string_view name) {
  if (!report.obligations) {
    return std::string(kAbsent);
  }
  std::set<Verdict> verdicts;
  for (const Obligation& obligation : *report.obligations) {
    if (obligation.label == name || fmt::format("line:{}", obligation.span.line()) == name) {
      verdicts.insert(obligation.verdict);
    }
  }
  for (const Verdict verdict : {Verdict::Fail, Verdict::Unknown, Verdict::Pass}) {
    if (verdicts.contains(verdict)) {
      return std::string(nameOf(verdict));
    }
  }
  return std::string(kAbsent);
}

std::string messagesOf(const Report& report) {
  std::string messages;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    messages += (messages.empty() ? "" : "; ") + diagnostic.message;
  }
  return messages;
}

/// The report under the keys of `expect`, but for its obligations.
std::vector<std::pair<std::string, std::string>> observations(const Report& report) {
  std::vector<std::pair<std::string, std::string>> seen{
      {"status", std::string(nameOf(report.status))},
      {"output", report.output},
      {"message", messagesOf(report)}};
  if (report.reason) {
    seen.emplace_back("reason", nameOf(*report.reason));
  }
  if (report.value) {
    seen.emplace_back("value", *report.value);
  }
  if (report.exception) {
    seen.emplace_back("exception.class", report.exception->kind);
    seen.emplace_back("exception.reason", report.exception->reason);
  }
  if (report.outcomes) {
    seen.emplace_back("outcomes", asSet(*report.outcomes));
  }
  if (report.states) {
    seen.emplace_back("states", std::to_string(*report.states));
  }
  for (const Fact& fact : report.facts) {
    if (const auto* text = std::get_if<std::string>(&fact.value)) {
      seen.emplace_back(fact.key, *text);
    }
  }
  return seen;
}

std::string observe(const Report& report, const std::string& key) {
  if (key.starts_with(kObligationPrefix)) {
    return verdictOf(report, key.substr(kObligationPrefix.size()));
  }
  for (auto& [name, text] : observations(report)) {
    if (name == key) {
      return std::move(text);
    }
  }
  return std::string(kAbsent);
}

}  // namespace

Expectation::Expectation(const Yaml* expect) {
  if (expect == nullptr || expect->find("status") == nullptr) {
    const bool raises = expect != nullptr && expect->find("exception") != nullptr;
    demands_.push_back({"status", raises ? "failed" : "ok"});
  }
  if (expect != nullptr) {
    expect->allowKeys({"status", "reason", "value", "output", "exception", "message", "outcomes",
                       "states", "obligations", "evidence"});
    for (const Yaml& entry : expect->entries()) {
      read(entry);
    }
  }
}

void Expectation::read(const Yaml& entry) {
  const std::string& key = entry.key();
  if (key == "status") {
    demands_.push_back({key, oneOf(entry, {"ok", "failed", "rejected", "inconclusive"})});
  } else if (key == "reason") {
    demands_.push_back({key, oneOf(entry, {"limit", "solver", "blocked", "unsupported"})});
  } else if (key == "evidence") {
    demands_.push_back({key, oneOf(entry, {"proved", "tested"})});
  } else if (key == "outcomes") {
    demands_.push_back({key, asSet(entry.texts())});
  } else if (key == "exception") {
    entry.allowKeys({"class", "reason"});
    for (const Yaml& part : entry.entries()) {
      demands_.push_back({"exception." + part.key(), part.text()});
    }
  } else if (key == "obligations") {
    for (const Yaml& named : entry.entries()) {
      demands_.push_back({std::string(kObligationPrefix) + named.key(),
                          oneOf(named, {"pass", "fail", "unknown"})});
    }
  } else {
    demands_.push_back({key, entry.text()});
  }
}

std::vector<Mismatch> Expectation::check(const Report& report) const {
  std::vector<Mismatch> mismatches;
  for (const Demand& demand : demands_) {
    std::string actual = observe(report, demand.key);
    const bool met = demand.key == "message" ? actual.find(demand.text) != std::string::npos
                                             : actual == demand.text;
    if (!met) {
      mismatches.push_back({demand.key, demand.text, std::move(actual)});
    }
  }
  return mismatches;
}

void countCase(Report& overall, const Report& report, const std::vector<Mismatch>& mismatches) {
  if (mismatches.empty()) {
    return;
  }
  if (report.reason) {
    overall.giveUp(*report.reason);
  } else {
    overall.fail();
  }
}

std::vector<Facts> asFacts(const std::vector<Mismatch>& mismatches) {
  std::vector<Facts> facts;
  facts.reserve(mismatches.size());
  for (const Mismatch& each : mismatches) {
    facts.push_back({{"key", each.key}, {"expected", each.expected}, {"actual", each.actual}});
  }
  return facts;
}

}  // namespace semlab
