#include "corerl/equiv/symbolic/solvers.hpp"

#include <algorithm>
#include <unordered_set>

namespace semlab::corerl::equiv {
namespace {

struct Attempt {
  std::size_t engine;
  std::uint64_t effort;
  std::uint64_t cost;  // In easy queries, on top of the first attempt.
  Solvers::Care care;
};

constexpr auto kAttempts = std::to_array<Attempt>({{0, 20'000, 0, Solvers::Care::Quick},
                                                   {1, 20'000, 50, Solvers::Care::Quick},
                                                   {0, 300'000, 300, Solvers::Care::Thorough},
                                                   {1, 300'000, 300, Solvers::Care::Thorough}});

/// For the few queries in which Z3 does not count its work.
constexpr double kProcessorSecondsPerAttempt = 5;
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
                                             std::span<const smt::Variable> variables) {
  std::vector<smt::Term> names;
  for (const smt::Variable& variable : variables) {
    names.push_back(variable.name);
  }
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

Solvers::Solvers(Budget& budget) : budget_(budget) {
  smt::Script options;
  options.command("set-option", {smt::word(":smt.arith.solver"), smt::integer(2)});
  engines_.front().add(options);
}

Solvers::Reply Solvers::solve(std::span<const smt::Variable> variables,
                              const std::vector<smt::Term>& facts, Care care) {
  smt::Script script;
  for (const smt::Variable& variable : variables) {
    script.declare(variable.name, variable.sort);
  }
  script.assume(smt::conjunction(facts));
  Reply reply{.cost = costOf(facts)};
  for (const Attempt& attempt : kAttempts) {
    if (reply.isAnswered || attempt.care > care || hasTimedOut_) {
      break;
    }
    smt::Solver& solver = engines_[attempt.engine];
    const smt::Solver::Scope scope(solver);
    solver.add(script);
    const smt::Answer answer = solver.check({.seconds = budget_.secondsLeft(),
                                             .effort = attempt.effort,
                                             .processorSeconds = kProcessorSecondsPerAttempt});
    budget_.poll();
    hasTimedOut_ = answer == smt::Answer::Timeout;
    reply.model = answer == smt::Answer::Sat ? modelIn(solver, variables) : std::nullopt;
    reply.isAnswered = answer == smt::Answer::Unsat || reply.model;
    reply.cost += attempt.cost;
  }
  return reply;
}

}  // namespace semlab::corerl::equiv
