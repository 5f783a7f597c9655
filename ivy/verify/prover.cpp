#include "ivy/verify/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ivy/verify/query.hpp"

namespace semlab::ivy {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double kSecondsForAll = 30;
constexpr double kSecondsAtMost = 40;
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
    bool searches = anySubterm(premise, isExists);
    for (const FunctionId id : passage.vocabulary.mentionedIn(premise)) {
      searches = searches || anySubterm(passage.vocabulary.functions[id].definition, isExists);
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
std::optional<Ruling> decideAlone(const Passage& passage, const Query& query, std::size_t goal,
                                  smt::Solver& solver, double seconds) {
  if (seconds <= 0) {
    return std::nullopt;
  }
  const Clock::time_point start = Clock::now();
  const auto hasTime = [&] { return secondsSince(start) < seconds; };
  const smt::Script script = query.standalone(goal);
  const std::vector<std::size_t> prolific = prolificPremises(passage, passage.goals[goal]);
  constexpr std::uint64_t kRounds = 40;
  constexpr std::size_t kLargestSize = 5;
  std::uint64_t effort = kFirstEffort;
  for (std::uint64_t round = 1; round <= kRounds && hasTime(); ++round) {
    const auto options = [&] {
      return smt::CheckOptions{std::max(seconds - secondsSince(start), 0.01), effort};
    };
    restart(solver, round);
    solver.add(script);
    if (const smt::Answer answer = solver.check(options()); isDefinite(answer)) {
      return rulingFor(answer);
    }
    if (round % 2 == 1 && hasTime() &&
        failsAtSize(query, std::min(2 + round / 2, kLargestSize), solver, options())) {
      return Ruling{Verdict::Fail};
    }
    restart(solver, 2 * round);
    if (!prolific.empty() && hasTime() &&
        holdsWithout(prolific[(round - 1) % prolific.size()], passage, goal, solver, options())) {
      return Ruling{Verdict::Pass};
    }
    effort += effort / 4;
  }
  return hasTime() ? std::optional(Ruling{Verdict::Unknown, "Z3 gave up: " + solver.whyUnknown()})
                   : std::nullopt;
}

Ruling outOfTime(double seconds) {
  return {Verdict::Unknown, fmt::format("no answer in {:.3g} s; `--timeout` allows more", seconds)};
}

}  // namespace

double Allowance::seconds() const {
  return timeout_.value_or(
      std::max((kSecondsForAll - secondsSince(start_)) * kShareOfTimeLeft, kSecondsWhenLate));
}

double Allowance::secondsAfter(double spent) const { return seconds() - (timeout_ ? spent : 0); }

void Allowance::stopIfLongOverdue() const {
  if (!timeout_ && secondsSince(start_) > kSecondsAtMost) {
    limitReached({},
                 fmt::format("stopped after {:g} s; --timeout gives each obligation its own time",
                             kSecondsAtMost));
  }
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
                 std::vector<Ruling>& rulings, FunctionRef<void(const Goal&)> announce) {
  if (passage.countQueries() == 0) {
    return;
  }
  const Query query(passage);
  std::vector<std::pair<std::size_t, double>> hard;  // With the seconds that each has had.
  const auto add = [&](const smt::Script& script) { solver.add(script); };
  const auto inScope = [&](FunctionRef<void()> work) {
    const smt::Solver::Scope scope(solver);
    work();
  };
  const auto decide = [&](std::size_t goal) {
    announce(passage.goals[goal]);
    const Clock::time_point start = Clock::now();
    if (const smt::Answer answer = solver.check({allowance.seconds(), kFirstEffort});
        isDefinite(answer)) {
      rulings[goal] = rulingFor(answer);
    } else {
      hard.emplace_back(goal, secondsSince(start));
      allowance.stopIfLongOverdue();
    }
  };
  restart(solver, 0);
  query.play({add, inScope, decide});
  for (const auto& [goal, spent] : hard) {
    const Ruling late = outOfTime(allowance.seconds());
    rulings[goal] =
        decideAlone(passage, query, goal, solver, allowance.secondsAfter(spent)).value_or(late);
    allowance.stopIfLongOverdue();
  }
}

}  // namespace semlab::ivy
