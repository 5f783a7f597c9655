#include "strata/verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "strata/verify/rounds.hpp"

namespace semlab::strata {
namespace {

/// The definitions of a group are used only once it is known to terminate.
void proveTermination(Rounds& rounds) {
  std::vector<Symbol> groups;
  std::map<Symbol, Rounds::Selection> goalsOf;
  for (std::size_t number = 0; number < rounds.goals().goals.size(); ++number) {
    if (const Symbol group = rounds.goals().goals[number].terminationOf; !group.empty()) {
      goalsOf[group].push_back(number);
      if (rounds.opaque.insert(group).second) {
        groups.push_back(group);
      }
    }
  }
  for (const Symbol group : groups) {
    const Rounds::Selection& goals = goalsOf.at(group);
    rounds.settle(goals);
    if (std::all_of(goals.begin(), goals.end(), [&](std::size_t number) {
          return rounds.standingOf(number).ruling.verdict == Verdict::Pass;
        })) {
      rounds.opaque.erase(group);
    }
  }
}

Rounds::Selection otherGoals(const Goals& goals, bool withSanityChecks) {
  Rounds::Selection others;
  for (std::size_t number = 0; number < goals.goals.size(); ++number) {
    const Goal& goal = goals.goals[number];
    if (goal.terminationOf.empty() && (withSanityChecks || !goal.isSanityCheck)) {
      others.push_back(number);
    }
  }
  return others;
}

void reportGoal(const Goal& goal, const Standing& standing, Report& report) {
  if (goal.isSanityCheck) {
    if (standing.finding.answer == smt::Answer::Unsat) {
      report.warn(goal.obligation.span,
                  fmt::format("the preconditions cannot hold, so every assertion {} passes",
                              goal.unit->subject));
    }
    return;
  }
  Obligation obligation = goal.obligation;
  obligation.verdict = standing.ruling.verdict;
  obligation.detail = standing.ruling.detail;
  obligation.facts = standing.ruling.facts;
  if (!standing.finding.decided()) {
    const std::string& why = standing.finding.whyUnknown;
    obligation.detail = {{"", goal.claim}, {"", why.empty() ? "the work was stopped first" : why}};
  }
  report.add(std::move(obligation));
  if (!report.witness) {
    report.witness = standing.ruling.witness;
  }
}

}  // namespace

void verify(const Module& module, Context& context) {
  Report& report = context.report;
  Rounds rounds(module, context);
  proveTermination(rounds);
  const bool axiomsContradict = rounds.axiomsContradict();
  if (axiomsContradict) {
    report.warn(module.axioms.back().span,
                "the axioms contradict each other, so every assertion passes");
  }
  const Goals& goals = rounds.goals();
  rounds.settle(otherGoals(goals, !axiomsContradict));

  if (rounds.stopped()) {
    report.giveUp(*rounds.stopped());
  }
  for (std::size_t number = 0; number < goals.goals.size(); ++number) {
    reportGoal(goals.goals[number], rounds.standingOf(number), report);
  }
  for (const Inconclusive& gap : goals.gaps) {
    report.giveUp(gap);
  }
}

}  // namespace semlab::strata
