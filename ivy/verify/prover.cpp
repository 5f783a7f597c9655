#include "ivy/verify/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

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

smt::Script seeded(std::uint64_t seed) {
  smt::Script script;
  script.command("set-option", {smt::word(":smt.random_seed"), smt::integer(seed)});
  return script;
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
Ruling decideAlone(const Query& query, std::size_t goal, smt::Solver& solver, double seconds) {
  const Clock::time_point start = Clock::now();
  const smt::Script script = query.standalone(goal);
  constexpr std::uint64_t kRounds = 40;
  constexpr std::size_t kLargestSize = 5;
  std::uint64_t effort = kFirstEffort;
  for (std::uint64_t round = 0; round < kRounds && secondsSince(start) < seconds; ++round) {
    const auto options = [&] {
      return smt::CheckOptions{std::max(seconds - secondsSince(start), 0.01), effort};
    };
    solver.reset();
    solver.add(seeded(round));
    solver.add(script);
    if (const smt::Answer answer = solver.check(options()); isDefinite(answer)) {
      return rulingFor(answer);
    }
    if (round % 2 == 0 &&
        failsAtSize(query, std::min(2 + round / 2, kLargestSize), solver, options())) {
      return {Verdict::Fail};
    }
    effort += effort / 3;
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

std::vector<Ruling> decideGoals(const Passage& passage, smt::Solver& solver,
                                const Allowance& allowance) {
  std::vector<Ruling> rulings;
  rulings.reserve(passage.goals.size());
  for (const Goal& goal : passage.goals) {
    rulings.push_back({goal.blockedBy ? Verdict::Unknown : Verdict::Pass});
  }
  if (std::none_of(passage.goals.begin(), passage.goals.end(), needsSolver)) {
    return rulings;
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
  };
  solver.reset();
  query.play({add, inScope, decide});
  for (const std::size_t goal : hard) {
    rulings[goal] = decideAlone(query, goal, solver, allowance.seconds());
  }
  return rulings;
}

}  // namespace semlab::ivy
