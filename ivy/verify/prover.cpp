#include "ivy/verify/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ivy/verify/query.hpp"

namespace semlab::ivy {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double kSecondsForAll = 30;
constexpr double kShareOfTimeLeft = 0.5;
constexpr double kSecondsWhenLate = 0.05;
/// In Z3's units of work, of which it does a few million a second.
constexpr std::uint64_t kFirstEffort = 1'000'000;

double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

bool isDefinite(smt::Answer answer) {
  return answer == smt::Answer::Sat || answer == smt::Answer::Unsat;
}

Ruling rulingFor(smt::Answer answer) {
  return {answer == smt::Answer::Unsat ? Verdict::Pass : Verdict::Fail};
}

/// Starts afresh. Odd rounds instantiate quantifiers from models alone, without matching.
void restart(smt::Solver& solver, std::uint64_t round) {
  smt::Script script;
  script.command("set-option", {smt::word(":smt.random_seed"), smt::integer(round)});
  script.command("set-option", {smt::word(":smt.ematching"), smt::boolean(round % 2 == 0)});
  solver.reset();
  solver.add(script);
}

/// The premises of `goal` with an `exists` under a `forall`, which keep Z3 busy with new terms.
std::vector<std::size_t> prolificPremises(const Passage& passage, const Goal& goal) {
  const auto isExists = [](const Term& term) { return term.kind == Kind::Exists; };
  std::vector<std::size_t> found;
  for (std::size_t index = goal.premises; index-- > 0;) {
    const Term& premise = passage.premises[index].formula;
    std::vector<bool> mentioned(passage.vocabulary.functions.size());
    passage.vocabulary.markMentioned(premise, mentioned);
    bool searches = anySubterm(premise, isExists);
    for (std::size_t id = 0; id < mentioned.size() && !searches; ++id) {
      searches = mentioned[id] && anySubterm(passage.vocabulary.functions[id].definition, isExists);
    }
    if (premise.kind == Kind::Forall && searches) {
      found.push_back(index);
    }
  }
  return found;
}

/// A proof from fewer premises is a proof, and is often found much sooner.
bool holdsWithout(std::size_t premise, Passage passage, std::size_t goal, smt::Solver& solver,
                  const smt::CheckOptions& options) {
  passage.premises[premise].formula = truth(true);
  const smt::Solver::Scope scope(solver);
  solver.add(Query(passage).standalone(goal));
  return solver.check(options) == smt::Answer::Unsat;
}

/// Where all types are small, a counterexample is easy to find even outside the decidable fragment.
bool failsAtSize(const Query& query, std::size_t size, smt::Solver& solver,
                 const smt::CheckOptions& options) {
  Encoder encoder = query.encoder();
  if (encoder.openSorts().empty()) {
    return false;
  }
  const smt::Solver::Scope scope(solver);
  for (const TypeId type : encoder.openSorts()) {
    const smt::Term bound = encoder.sizeBound(type, size).second;
    solver.add(encoder.takeDeclarations());
    solver.assume(bound);
  }
  return solver.check(options) == smt::Answer::Sat;
}

// The time that Z3 takes on quantifiers varies wildly with its seed, so restarts beat patience.
Ruling decideAlone(const Passage& passage, const Query& query, std::size_t goal,
                   smt::Solver& solver, double seconds, Progress progress) {
  const Clock::time_point start = Clock::now();
  const smt::Script script = query.standalone(goal);
  const std::vector<std::size_t> prolific = prolificPremises(passage, passage.goals[goal]);
  constexpr std::uint64_t kRounds = 40;
  constexpr std::size_t kLargestSize = 5;
  std::uint64_t effort = kFirstEffort;
  for (std::uint64_t round = 1; round <= kRounds && secondsSince(start) < seconds; ++round) {
    const auto options = [&] {
      return smt::CheckOptions{std::max(seconds - secondsSince(start), 0.01), effort};
    };
    progress(0);
    restart(solver, round);
    solver.add(script);
    if (const smt::Answer answer = solver.check(options()); isDefinite(answer)) {
      return rulingFor(answer);
    }
    if (round % 2 == 1 &&
        failsAtSize(query, std::min(2 + round / 2, kLargestSize), solver, options())) {
      return {Verdict::Fail};
    }
    restart(solver, 2 * round);
    if (!prolific.empty() &&
        holdsWithout(prolific[(round - 1) % prolific.size()], passage, goal, solver, options())) {
      return {Verdict::Pass};
    }
    effort += effort / 4;
  }
  return {Verdict::Unknown,
          secondsSince(start) < seconds
              ? "Z3 gave up: " + solver.whyUnknown()
              : fmt::format("no answer in {:.3g} s; `--timeout` allows more", seconds)};
}

}  // namespace

double Allowance::seconds() const {
  return timeout_.value_or(
      std::max((kSecondsForAll - secondsSince(start_)) * kShareOfTimeLeft, kSecondsWhenLate));
}

std::vector<Ruling> openRulings(const Passage& passage) {
  std::vector<Ruling> rulings;
  rulings.reserve(passage.goals.size());
  for (const Goal& goal : passage.goals) {
    const bool isTrivial = !goal.blockedBy && !goal.needsSolver();
    rulings.push_back({isTrivial ? Verdict::Pass : Verdict::Unknown});
  }
  return rulings;
}

void decideGoals(const Passage& passage, smt::Solver& solver, const Allowance& allowance,
                 std::vector<Ruling>& rulings, Progress progress) {
  if (passage.countQueries() == 0) {
    return;
  }
  const Query query(passage);
  std::vector<std::size_t> hard;
  const auto add = [&](const smt::Script& script) { solver.add(script); };
  const auto inScope = [&](FunctionRef<void()> work) {
    const smt::Solver::Scope scope(solver);
    work();
  };
  const auto decide = [&](std::size_t goal) {
    const smt::Answer answer = solver.check({allowance.seconds(), kFirstEffort});
    isDefinite(answer) ? void(rulings[goal] = rulingFor(answer)) : hard.push_back(goal);
    progress(isDefinite(answer) ? 1 : 0);
  };
  restart(solver, 0);
  query.play({add, inScope, decide});
  for (const std::size_t goal : hard) {
    rulings[goal] = decideAlone(passage, query, goal, solver, allowance.seconds(), progress);
    progress(1);
  }
}

}  // namespace semlab::ivy
