#include "ivy/semantics/forecast.hpp"

#include <fmt/core.h>

#include "common/source/diagnostic.hpp"
#include "common/system/slowdown.hpp"
#include "common/system/watchdog.hpp"

namespace semlab::ivy {
namespace {

/// Far more than it takes to learn the pace, so that most work which ends early gets there.
constexpr double kSecondsBeforeSpeaking = 1.5;
/// Work that is further along than one part in so many is left to finish if it can.
constexpr double kLeastTimesAhead = 4;

}  // namespace

bool Forecast::look() {
  const double now = watchdog::secondsComputed();
  timedFrom_ = done_ == untimed_ ? now : timedFrom_;
  secondsTimed_ = now - timedFrom_;
  nextLook_ += nextLook_ / 16;
  return secondsTimed_ * kSlowdown >= kSecondsBeforeSpeaking;
}

double Forecast::leftOf(const Loop& loop, double inRound) const {
  const double perRound =
      (static_cast<double>(done_ - loop.begunAt) + inRound) / static_cast<double>(loop.round);
  return inRound + perRound * static_cast<double>(loop.rounds - loop.round);
}

void Forecast::demand(double ahead, const Budget& budget, Span span,
                      std::string_view excess) const {
  const double times = ahead / static_cast<double>(done_ - untimed_);
  if (times > kLeastTimesAhead && times * secondsTimed_ > budget.limits().seconds) {
    limitReached(span, fmt::format("{} to go through in {:g} s; --timeout raises the limit", excess,
                                   budget.limits().seconds));
  }
}

}  // namespace semlab::ivy
