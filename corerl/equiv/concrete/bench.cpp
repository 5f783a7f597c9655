#include "corerl/equiv/concrete/bench.hpp"

#include <algorithm>
#include <bit>

namespace semlab::corerl::equiv {
namespace {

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
  const Behaviour& before = runners_[kOld].run(trial, fuel);
  const Behaviour& after = runners_[kNew].run(trial, fuel);
  Score score{.steps = before.steps + after.steps};
  for (const std::uint32_t side : {0U, 1U}) {
    const ClauseLog& log = runners_[side].clauses();
    for (const std::uint32_t clause : log.taken()) {
      const std::uint32_t magnitude = std::bit_width(log.timesTaken(clause) - 1);
      score.features.push_back({side, clause, std::min(magnitude, 7U)});
    }
  }
  if (!before.hasEnded() || !after.hasEnded()) {
    score.kind = kindOfUnfinished(before, after);
    return score;
  }
  const Contrast found = contrast(before, after);
  score.kind = found.observable == Observable::Nothing ? Score::Kind::Agree : Score::Kind::Differ;
  score.isPartial = found.isPartial;
  score.returned = before.end == Behaviour::End::Returned || before.wasApplied;
  if (before.end == Behaviour::End::Returned && before.value.is(Box::Closure) &&
      !before.wasApplied) {
    score.funArity = before.value.functionArity();
  }
  return score;
}

}  // namespace semlab::corerl::equiv
