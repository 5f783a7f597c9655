#include "strata/verify/rounds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "common/command/preparation.hpp"
#include "strata/solver/series.hpp"
#include "strata/verify/generator.hpp"
#include "strata/verify/relaxer.hpp"

namespace semlab::strata {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double kDefaultSecondsPerObligation = 10;
/// Without `--timeout`, no second attempt at a goal starts later than this.
constexpr std::chrono::seconds kDefaultPatience{20};
/// Of the time for one obligation.
constexpr double kFirstShare = 0.05;
/// Of a relaxed goal, and of the goal on one path, where Z3 has to take in the whole procedure.
constexpr double kShareOfCounting = 0.25;
/// A relaxed goal is small, and gains nothing from Z3's preprocessing.
constexpr std::uint64_t kEffortOfCounting = 2'000'000;
/// Z3 takes as long to start as to look at a quarter as many goals.
constexpr std::size_t kLeastBatchOfLooks = 1024;

Goals goalsWithin(double seconds, const Module& module, Limits limits) {
  limits.seconds = seconds;
  Budget budget(limits);
  return generateGoals(module, budget);
}

}  // namespace

struct Rounds::Round {
  enum class For { EasyGoals, AllGoals, Retry, RetryAfterTimeout };

  For takers;
  std::size_t leastBatch;
  double share;
  Encoding encoding = Encoding::Native;
  std::string_view tactic;

  bool isRetry() const { return takers == For::Retry || takers == For::RetryAfterTimeout; }
  bool takes(const Goal& goal, const Standing& standing) const {
    return !standing.finding.decided() &&
           (takers != For::EasyGoals || standing.firstLook == smt::Answer::Sat) &&
           !(isRetry() && goal.isSanityCheck) &&
           (takers != For::RetryAfterTimeout || standing.finding.answer == smt::Answer::Timeout);
  }
};

Rounds::Rounds(const Module& module, Context& context)
    : module_(module),
      limits_(context.budget.limits()),
      seconds_(context.options.seconds("timeout").value_or(kDefaultSecondsPerObligation)),
      lastStart_(context.options.has("timeout") ? Clock::time_point::max()
                                                : Clock::now() + kDefaultPatience),
      team_(context) {
  desks_.resize(team_.size());
  desks_.front() = std::make_unique<Desk>(
      Desk{nullptr, &module, goalsWithin(secondsToPrepare(context), module, limits_)});
  standings_.resize(goals().goals.size());
}

/// The first desk was made in time, so the others need no deadline.
const Rounds::Desk& Rounds::deskOf(std::size_t worker) {
  if (!desks_[worker]) {
    auto desk = std::make_unique<Desk>(Desk{moduleOf(module_.file.origin)});
    desk->module = desk->copy.get();
    desk->goals = goalsWithin(std::numeric_limits<double>::infinity(), *desk->module, limits_);
    if (desk->goals.goals.size() != standings_.size()) {
      limitReached({}, "memory ran short on a further thread; --jobs 1 needs less");
    }
    desks_[worker] = std::move(desk);
  }
  return *desks_[worker];
}

bool Rounds::axiomsContradict() {
  team_.run(goals().axioms.empty() ? 0 : 1, 1, [&](const SolverTeam::Batch& batch) {
    team_.announce("the axioms");
    Prover prover(module_.factory, batch.solver);
    prover.opaque = opaque;
    axiomsContradict_ =
        prover.ask({goals().allAxioms()}, {Encoding::Native, seconds_ * kFirstShare}).answer ==
        smt::Answer::Unsat;
  });
  return axiomsContradict_;
}

void Rounds::settle(const Selection& open) {
  using enum Round::For;
  static constexpr std::array kRounds{
      Round{EasyGoals, 32, kFirstShare},
      Round{AllGoals, 6, kFirstShare},
      Round{Retry, 1, 0.1, Encoding::Axiomatic},
      Round{Retry, 1, 0.25, Encoding::Native,
            "(then simplify solve-eqs (using-params smt :arith.solver 2 :relevancy 0))"},
      Round{RetryAfterTimeout, 1, 0.6},
  };
  for (const std::size_t number : open) {
    if (const Goal& goal = goals().goals[number]; goal.formula.isFalse()) {
      acceptUnsatisfiable(number, goal);
    }
  }
  takeFirstLook(undecided(open));
  for (const Round& round : kRounds) {
    play(round, open);
  }
}

void Rounds::takeFirstLook(const Selection& open) {
  team_.run(open.size(), kLeastBatchOfLooks, [&](const SolverTeam::Batch& batch) {
    const Desk& desk = deskOf(batch.worker);
    const auto unitAt = [&](std::size_t index) { return desk.goals.goals[open[index]].unit; };
    for (std::size_t begin = batch.begin, end = begin; begin < batch.end; begin = end) {
      while (end < batch.end && unitAt(end) == unitAt(begin)) {
        ++end;
      }
      const std::span<const std::size_t> ofUnit = std::span(open).subspan(begin, end - begin);
      countBranches(undecided(ofUnit), Counting::WhileQuick, desk, batch.solver);
      lookAtUnit(undecided(ofUnit), desk, batch.solver);
      countBranches(undecided(ofUnit), Counting::WhileAnswered, desk, batch.solver);
    }
  });
}

Rounds::Selection Rounds::undecided(std::span<const std::size_t> numbers) const {
  Selection open;
  std::copy_if(numbers.begin(), numbers.end(), std::back_inserter(open),
               [&](std::size_t number) { return !standings_[number].finding.decided(); });
  return open;
}

/// The goals of a unit are much alike, so counting ends at the first that it does not suit.
void Rounds::countBranches(const Selection& ofUnit, Counting how, const Desk& desk,
                           smt::Solver& solver) {
  if (ofUnit.empty()) {
    return;
  }
  Relaxer relaxer(desk.goals, *desk.goals.goals[ofUnit.front()].unit, desk.module->factory);
  Prover prover(desk.module->factory, solver);
  prover.opaque = opaque;
  for (const std::size_t number : ofUnit) {
    Standing& standing = standings_[number];
    const std::optional<Relaxation> relaxation =
        standing.wasCounted ? std::nullopt : relaxer.relax(desk.goals.goals[number]);
    if (!relaxation) {
      continue;
    }
    if (how == Counting::WhileQuick && !relaxation->isSmall()) {
      return;
    }
    standing.wasCounted = true;
    const bool answered = attemptRelaxed(*relaxation, number, desk, prover);
    if (!(how == Counting::WhileQuick ? standing.finding.decided() : answered)) {
      return;
    }
  }
}

/// Only a model of the goal itself refutes it; the relaxation says on which path to look.
/// Returns whether Z3 had answers.
bool Rounds::attemptRelaxed(const Relaxation& relaxation, std::size_t number, const Desk& desk,
                            Prover& prover) {
  const Goal& goal = desk.goals.goals[number];
  announce(goal);
  const double seconds = seconds_ * kShareOfCounting;
  const Finding counts =
      prover.ask(relaxation.query, {.seconds = seconds, .effortInScope = kEffortOfCounting});
  if (counts.answer == smt::Answer::Unsat) {
    acceptUnsatisfiable(number, goal);
  }
  if (counts.answer != smt::Answer::Sat) {
    return counts.decided();
  }
  Query query{desk.goals.formulasOf(goal, axiomsContradict_)};
  const std::vector<Term> path = relaxation.tally->pathWith(counts.values);
  query.formulas.insert(query.formulas.end(), path.begin(), path.end());
  askForValues(goal, query);
  const Finding finding = prover.ask(query, {.seconds = seconds, .effortInScope = 0});
  if (finding.answer == smt::Answer::Sat) {
    standings_[number].ruling =
        ruleOnModel(goal, finding.values, *desk.module, prover.lendSolver());
    standings_[number].finding = {finding.answer};
  }
  return finding.decided();
}

void Rounds::lookAtUnit(const Selection& numbers, const Desk& desk, smt::Solver& solver) {
  if (numbers.empty()) {
    return;
  }
  const std::span<const Term> hypotheses = desk.goals.goals[numbers.back()].hypotheses();
  std::vector<Term> formulas(hypotheses.begin(), hypotheses.end());
  for (const std::size_t number : numbers) {
    formulas.push_back(desk.goals.goals[number].formula);
  }
  Series series(desk.module->factory, solver);
  series.assume(axiomsContradict_ ? desk.goals.allAxioms() : desk.goals.axiomsAbout(formulas));
  std::size_t assumed = 0;
  for (const std::size_t number : numbers) {
    const Goal& goal = desk.goals.goals[number];
    announce(goal);
    series.assume(goal.hypotheses().subspan(std::exchange(assumed, goal.hypothesisCount)));
    const std::optional<smt::Answer> answer = series.check(goal.formula, seconds_ * kFirstShare);
    standings_[number].firstLook = answer;
    if (answer == smt::Answer::Unsat) {
      acceptUnsatisfiable(number, goal);
    } else if (answer == smt::Answer::Sat && goal.isSanityCheck) {
      standings_[number].finding = {*answer};
    }
  }
}

void Rounds::play(const Round& round, Selection open) {
  std::erase_if(open, [&](std::size_t number) {
    return !round.takes(goals().goals[number], standings_[number]);
  });
  team_.run(open.size(), round.leastBatch, [&](const SolverTeam::Batch& batch) {
    const Desk& desk = deskOf(batch.worker);
    Prover prover(desk.module->factory, batch.solver);
    prover.opaque = opaque;
    for (std::size_t index = batch.begin;
         index < batch.end && !(round.isRetry() && Clock::now() > lastStart_); ++index) {
      attempt(round, open[index], desk, prover);
    }
  });
}

void Rounds::attempt(const Round& round, std::size_t number, const Desk& desk, Prover& prover) {
  const Goal& goal = desk.goals.goals[number];
  announce(goal);
  Query query{
      desk.goals.formulasOf(goal, axiomsContradict_ || round.encoding == Encoding::Axiomatic)};
  if (!goal.isSanityCheck) {
    askForValues(goal, query);
  }
  const bool mayBeEasy = round.takers == Round::For::EasyGoals ||
                         (round.takers == Round::For::AllGoals && !standings_[number].firstLook);
  const Attempt how{round.encoding, seconds_ * round.share, std::string(round.tactic),
                    mayBeEasy ? kEffortWithinScope : 0};
  const Finding finding = prover.ask(query, how);
  if (finding.answer == smt::Answer::Unsat) {
    return acceptUnsatisfiable(number, goal);
  }
  if (finding.answer == smt::Answer::Sat && !goal.isSanityCheck) {
    standings_[number].ruling =
        ruleOnModel(goal, finding.values, *desk.module, prover.lendSolver());
  }
  // A tactic that gives up must not cost a goal the long attempt that its timeout has earned.
  const bool keepsTimeout = round.takers == Round::For::Retry &&
                            finding.answer == smt::Answer::Unknown &&
                            standings_[number].finding.answer == smt::Answer::Timeout;
  if (how.canRefute() && !keepsTimeout) {
    standings_[number].finding = {finding.answer, finding.whyUnknown};
  }
}

void Rounds::acceptUnsatisfiable(std::size_t number, const Goal& goal) {
  standings_[number].finding = {smt::Answer::Unsat};
  standings_[number].ruling = goal.isCover()
                                  ? Ruling{Verdict::Fail, {{"", goal.claim + ", and is on none"}}}
                                  : Ruling{Verdict::Pass};
}

void Rounds::announce(const Goal& goal) {
  team_.announce(fmt::format("{}, line {}", titleOf(goal.obligation), goal.obligation.span.line()));
}

}  // namespace semlab::strata
