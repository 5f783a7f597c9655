#include "corerl/equiv/symbolic/frontier.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace semlab::corerl::equiv {
namespace {

constexpr std::uint64_t kEffortPerQuery = 300'000;
/// For the few queries in which Z3 does not count its work.
constexpr double kSecondsPerQuery = 2;
constexpr std::size_t kMaxUnanswered = 3;
/// Z3 is slow at non-linear arithmetic, so each such operation in a query costs more queries.
constexpr std::uint64_t kQueriesPerNonLinear = 12;

bool isNonLinear(const smt::Term& term) {
  const auto varies = [&](std::size_t index) { return !smt::asInteger(term.items()[index]); };
  return term.hasHead("*") ? varies(1) && varies(2)
                           : (term.hasHead("div") || term.hasHead("mod")) && varies(2);
}

std::uint64_t costOf(std::vector<smt::Term> pending) {
  std::uint64_t cost = 1;
  std::unordered_set<smt::Term> seen;
  while (!pending.empty()) {
    const smt::Term term = std::move(pending.back());
    pending.pop_back();
    if (!term.items().empty() && seen.insert(term).second) {
      cost += isNonLinear(term) ? kQueriesPerNonLinear : 0;
      pending.insert(pending.end(), term.items().begin(), term.items().end());
    }
  }
  return cost;
}

/// Nothing if a value is not a fraction.
std::optional<std::vector<Rational>> modelIn(smt::Solver& solver,
                                             const std::vector<smt::Term>& names) {
  std::vector<Rational> model;
  for (const smt::Term& value : solver.values(names)) {
    const std::optional<Rational> number = smt::asRational(value);
    if (!number) {
      return std::nullopt;
    }
    model.push_back(*number);
  }
  return model;
}

}  // namespace

Solvers::Solvers() {
  smt::Script options;
  options.command("set-option", {smt::word(":smt.arith.solver"), smt::integer(2)});
  inOrder.front().add(options);
}

void Frontier::add(Trail trail, std::size_t first, std::size_t firstUrgent) {
  const auto shared = std::make_shared<const Trail>(std::move(trail));
  for (std::size_t index = first; index < shared->decisions.size(); ++index) {
    const Trail::Decision& decision = shared->decisions[index];
    for (std::int64_t choice = 0; decision.ways > 1 && choice < decision.ways; ++choice) {
      if (choice != decision.choice) {
        const std::size_t rank = index >= firstUrgent ? 0 : ++timesQueued_[{decision.site, choice}];
        branches_.emplace(Priority{rank, ++arrivals_}, Branch{shared, index, choice});
      }
    }
  }
}

std::optional<Plan> Frontier::next() {
  while (!branches_.empty()) {
    if (queriesLeft_ == 0 || lost_ >= kMaxUnanswered) {
      ++lost_;
      break;
    }
    const auto [trail, index, choice] = std::move(branches_.extract(branches_.begin()).mapped());
    const Trail::Decision& decision = trail->decisions[index];
    std::optional<std::vector<Rational>> model =
        decision.condition ? solve(*trail, decision) : trail->model;
    if (!model) {
      continue;
    }
    Plan plan{.model = std::move(*model)};
    plan.model.resize(decision.variables);
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
      plan.choices.push_back(trail->decisions[earlier].choice);
    }
    plan.choices.push_back(choice);
    return plan;
  }
  return std::nullopt;
}

std::optional<std::vector<Rational>> Frontier::solve(const Trail& trail,
                                                     const Trail::Decision& decision) {
  smt::Script script;
  std::vector<smt::Term> names;
  for (const smt::Variable& variable : std::span(trail.variables).first(decision.variables)) {
    script.declare(variable.name, variable.sort);
    names.push_back(variable.name);
  }
  std::vector<smt::Term> facts = trail.constraints;
  facts.resize(decision.constraints);
  facts.push_back(smt::negation(decision.condition));
  script.assume(smt::conjunction(facts));
  queriesLeft_ -= std::min(queriesLeft_, costOf(facts));

  for (smt::Solver& solver : solvers_.inOrder) {
    const smt::Solver::Scope scope(solver);
    solver.add(script);
    const smt::Answer answer = solver.check(
        {.seconds = std::min(kSecondsPerQuery, budget_.secondsLeft()), .effort = kEffortPerQuery});
    if (answer == smt::Answer::Unsat) {
      return std::nullopt;
    }
    if (auto model = answer == smt::Answer::Sat ? modelIn(solver, names) : std::nullopt) {
      return model;
    }
  }
  ++lost_;
  return std::nullopt;
}

}  // namespace semlab::corerl::equiv
