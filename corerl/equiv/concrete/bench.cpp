#include "corerl/equiv/concrete/bench.hpp"

#include <algorithm>
#include <bit>

namespace semlab::corerl::equiv {
namespace {

/// A large constant costs a run nothing, and its comparison much.
constexpr std::size_t kPartsComparedPerStep = 2;
constexpr std::size_t kMostWordsLent = 4'000'000;

Score::Kind kindOfUnfinished(const Behaviour& before, const Behaviour& after) {
  using End = Behaviour::End;
  const auto either = [&](End end) { return before.end == end || after.end == end; };
  if (either(End::Unsupported)) {
    return Score::Kind::Unsupported;
  }
  if (either(End::OutOfRoom)) {
    return Score::Kind::OutOfRoom;
  }
  return before.end == after.end ? Score::Kind::BothOutOfFuel : Score::Kind::OneOutOfFuel;
}

}  // namespace

Score Bench::run(const Trial& trial, std::uint64_t fuel) {
  Score usual = runBoth(trial, fuel, {});
  if (usual.kind != Score::Kind::Differ || !(usual.seen.stackTrace || usual.seen.orderOfLargeMap)) {
    return usual;
  }
  const std::vector<std::uint32_t> trail = runners_[kNew].clauses().trail();
  Score other = runWithOtherAccidents(trial, fuel);
  // A version that picks its clauses by its stack trace behaves differently on the BEAM too.
  const bool decidesByTrace =
      !usual.seen.orderOfLargeMap && runners_[kNew].clauses().trail() != trail;
  other.differsByAccident = other.kind == Score::Kind::Agree && !decidesByTrace;
  return other.differsByAccident ? other : runBoth(trial, fuel, {});
}

/// The new version gets the stack traces of the old one, in their order.
Score Bench::runWithOtherAccidents(const Trial& trial, std::uint64_t fuel) {
  lent_.clear();
  std::vector<Term> traces;
  std::size_t taken = 0;
  const auto lend = [&](Term trace) {
    if (lent_.wordsAllocated() < kMostWordsLent) {
      traces.push_back(lent_.copy(trace));
    }
    return trace;
  };
  const auto borrow = [&](Term own) { return taken < traces.size() ? traces[taken++] : own; };
  return runBoth(trial, fuel,
                 {Accidents{.replaceStackTrace = lend, .listsLargeMapsBackwards = true},
                  Accidents{.replaceStackTrace = borrow, .listsLargeMapsBackwards = true}});
}

Score Bench::runBoth(const Trial& trial, std::uint64_t fuel,
                     const std::array<Accidents, 2>& accidents) {
  for (const std::size_t side : kBothSides) {
    runners_[side].run(trial.arguments, fuel, accidents[side]);
  }
  Score score = judge(fuel);
  const auto takesThen = [&](const Runner& runner) {
    return runner.canApplyResult(trial.then.size());
  };
  if (score.kind != Score::Kind::Agree || trial.then.isNone() ||
      !std::all_of(runners_.begin(), runners_.end(), takesThen)) {
    return score;
  }
  for (Runner& runner : runners_) {
    runner.applyResult(trial.then);
  }
  return judge(fuel);
}

// Just where a run is stopped depends on what its heap held before, and so on the thread. So one
// that did not end counts with all its fuel, and with none of its clauses.
Score Bench::judge(std::uint64_t fuel) const {
  const Behaviour& before = runners_[kOld].behaviour();
  const Behaviour& after = runners_[kNew].behaviour();
  const auto stepsOf = [&](const Behaviour& it) { return it.hasEnded() ? it.steps : fuel; };
  Score score{.steps = stepsOf(before) + stepsOf(after)};
  if (!before.hasEnded() || !after.hasEnded()) {
    score.kind = kindOfUnfinished(before, after);
    return score;
  }
  const Contrast found = contrast(before, after);
  score.steps += found.partsCompared / kPartsComparedPerStep;
  if (found.isCutShort) {
    score.kind = Score::Kind::OutOfRoom;
    return score;
  }
  score.kind = found.observable == Observable::Nothing ? Score::Kind::Agree : Score::Kind::Differ;
  score.isPartial = found.isPartial;
  score.seen = before.seen;
  score.seen |= after.seen;
  score.returned = before.end == Behaviour::End::Returned || before.wasApplied;
  if (before.end == Behaviour::End::Returned && !before.wasApplied && before.value.isFunction() &&
      found.isPartial) {
    score.funArity = before.value.functionArity();
  }
  score.features = features();
  return score;
}

std::vector<Score::Feature> Bench::features() const {
  std::vector<Score::Feature> all;
  for (const std::uint32_t side : {0U, 1U}) {
    const ClauseLog& log = runners_[side].clauses();
    for (const std::uint32_t clause : log.taken()) {
      const std::uint32_t magnitude = std::bit_width(log.timesTaken(clause) - 1);
      all.push_back({side, clause, std::min(magnitude, 7U)});
    }
  }
  return all;
}

}  // namespace semlab::corerl::equiv
