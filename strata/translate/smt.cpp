#include "strata/translate/smt.hpp"

#include <fmt/core.h>

#include "strata/solver/encoder.hpp"
#include "strata/verify/generator.hpp"

namespace semlab::strata {
namespace {

std::string scriptOf(const Goal& goal, const Goals& goals, const Factory& factory) {
  // Termination is shown without the definitions that it justifies.
  const Groups opaque{goal.terminationOf};
  Encoder encoder(factory, Encoding::Native, opaque);
  encoder.script().comment(
      fmt::format("{}, line {}", titleOf(goal.obligation), goal.obligation.span.line()));
  for (const Term& formula : goals.formulasOf(goal, false)) {
    encoder.assume(formula);
  }
  return encoder.script().text() + "(check-sat)\n(reset)\n";
}

}  // namespace

std::string toSmtText(const Module& module, Budget& budget) {
  const Goals goals = generateGoals(module, budget);
  if (!goals.gaps.empty()) {
    throw Inconclusive(goals.gaps.front());
  }
  std::string text =
      "; One query for each obligation. A cover passes if its query is sat, and any other if it "
      "is unsat.\n";
  for (const Goal& goal : goals.goals) {
    budget.poll();
    if (!goal.isSanityCheck) {
      text += "\n" + scriptOf(goal, goals, module.factory);
    }
  }
  return text;
}

}  // namespace semlab::strata
