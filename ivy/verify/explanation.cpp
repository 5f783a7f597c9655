#include "ivy/verify/explanation.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "ivy/semantics/rules.hpp"

namespace semlab::ivy {
namespace {

// Enough for the shallow bugs that matter here, and little enough not to be waited for.
constexpr const char* kShortStates = "5000";
constexpr const char* kShortFuel = "5000000";
constexpr const char* kShortSeconds = "5";

Options shortExploration(const std::map<std::string, std::size_t>& sizes, const Options& given) {
  Options options{{"max-states", kShortStates},
                  {"fuel", kShortFuel},
                  {"timeout", kShortSeconds},
                  {"jobs", "1"}};
  for (const std::string& folder : given.list("path")) {
    options.add("path", folder);
  }
  for (const auto& [type, size] : sizes) {
    // Smaller ones are left to the default, which is 2 or what the axioms need.
    if (size > 2) {
      options.add("size", fmt::format("{}={}", type, size));
    }
  }
  return options;
}

std::string sizesIn(const Report& exploration) {
  std::vector<std::string> parts;
  for (const Fact& fact : exploration.facts) {
    if (const auto* sizes = std::get_if<Facts>(&fact.value);
        sizes != nullptr && fact.key == "sizes") {
      for (const Fact& size : *sizes) {
        parts.push_back(fmt::format("{} = {}", size.key, std::get<std::int64_t>(size.value)));
      }
    }
  }
  return parts.empty() ? "" : " with " + listInWords(parts, "and");
}

Section violationIn(const Report& exploration) {
  Doc text = Doc("the protocol is wrong", Style::Bad) +
             fmt::format(": a violation is reachable{}", sizesIn(exploration));
  std::size_t number = 0;
  for (const Step& step : exploration.witnessSteps) {
    const bool failedInside = &step == &exploration.witnessSteps.back() && !step.actor.empty();
    if (step.rule == &rule(RuleName::Action) || failedInside) {
      text +=
          fmt::format("\n  {}. {}", ++number, failedInside ? step.actor : renderFlat(step.term));
    }
  }
  for (const Diagnostic& diagnostic : exploration.diagnostics) {
    if (diagnostic.severity == Severity::Error && diagnostic.location) {
      text += fmt::format("\n  line {}: {}", diagnostic.location->line, diagnostic.message);
    }
  }
  return {"", text};
}

}  // namespace

std::vector<Section> describe(const Counterexample& counterexample, const Passage& passage,
                              const Goal& goal) {
  std::vector<std::string> sizes;
  sizes.reserve(counterexample.sizes.size());
  for (const auto& [type, size] : counterexample.sizes) {
    sizes.push_back(fmt::format("{} = {}", passage.vocabulary.types[type].name, size));
  }
  const std::string heading =
      fmt::format("counterexample{}{}", passage.action != nullptr ? " to induction" : "",
                  sizes.empty() ? "" : ", with " + listInWords(sizes, "and"));
  if (passage.action == nullptr) {
    return {{"", heading},
            {fmt::format("a state in which the {} is false", goal.noun),
             {},
             tablesOf(counterexample.after)}};
  }
  std::vector<Table> changes = tablesOfChanges(counterexample.changes);
  const Doc note = changes.empty() ? doc::faint("no change") : Doc();
  return {{"", heading},
          {"state before", {}, tablesOf(counterexample.before)},
          {"", doc::keyword("call") + " " + counterexample.call},
          {goal.role == Goal::Role::Invariant ? "state after" : "state at the " + goal.noun, note,
           std::move(changes)}};
}

void reportReachability(Explorer explore, const std::map<std::string, std::size_t>& sizes,
                        Context& context) {
  Report exploration = explore(shortExploration(sizes, context.options));
  // A type that an isolate saw as uninterpreted may have a size of its own in the whole program.
  if (exploration.status == Status::Rejected || exploration.reason == Reason::Blocked) {
    exploration = explore(shortExploration({}, context.options));
  }
  Report& report = context.report;
  const bool reached = exploration.status == Status::Failed;
  report.facts.push_back({"violation_reached", reached});
  if (reached) {
    report.sections.push_back(violationIn(exploration));
    report.witness = exploration.witness;
  } else if (exploration.states.value_or(0) == 0) {
    const std::string why =
        exploration.diagnostics.empty() ? "" : ": " + exploration.diagnostics.back().message;
    report.sections.push_back(
        {"",
         "the invariant may be too weak, or the protocol wrong; no state could be explored" + why});
  } else {
    report.sections.push_back(
        {"",
         Doc("the invariant may be too weak", Style::Strong) +
             fmt::format(": no violation in {} {}{}",
                         exploration.status == Status::Ok ? "all" : "the first",
                         counted(*exploration.states, "reachable state"), sizesIn(exploration))});
  }
}

}  // namespace semlab::ivy
