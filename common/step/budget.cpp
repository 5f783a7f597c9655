#include "common/step/budget.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "common/source/diagnostic.hpp"
#include "common/system/memory.hpp"
#include "common/system/slowdown.hpp"
#include "common/system/watchdog.hpp"

namespace semlab {
namespace {

/// Few enough that slow steps overshoot a limit by little, enough that fast ones pay nothing.
constexpr std::uint64_t kStepsBetweenLooks = 1024;
constexpr std::chrono::milliseconds kTimeBetweenMemoryChecks{20};

std::atomic<bool> interrupted = false;
std::atomic<std::chrono::steady_clock::time_point> lastRestart;

}  // namespace

Budget::Budget(Limits limits) : limits_(limits) { lend(); }

void Budget::lend() {
  lent_ = static_cast<std::int64_t>(std::min(kStepsBetweenLooks, limits_.fuel - settled_));
  countdown_ = lent_;
}

void Budget::settle() {
  if (outOfFuel()) {
    limitReached({}, fmt::format("stopped after {}; --fuel raises the limit",
                                 counted(limits_.fuel, "step")));
  }
  settled_ = steps();
  lend();
  poll();
}

void Budget::poll() {
  if (interrupted) {
    limitReached({}, "interrupted");
  }
  const Clock::time_point now = Clock::now();
  const double left = secondsLeftAt(now);
  watchdog::allow(left, limits_.seconds);
  if (left < 0) {
    limitReached({}, watchdog::message(limits_.seconds));
  }
  // One clock for each thread: a search has many budgets, and reading the memory is slow.
  static constinit thread_local Clock::time_point nextMemoryCheck;
  if (now >= nextMemoryCheck) {
    nextMemoryCheck = now + kTimeBetweenMemoryChecks;
    if (memoryInUseMiB() > limits_.memoryMiB) {
      limitReached({}, memoryLimitMessage(limits_.memoryMiB));
    }
  }
}

void Budget::refuel(std::uint64_t fuel) {
  limits_.fuel = fuel;
  settled_ = 0;
  lend();
}

void Budget::excuse(double seconds) {
  start_ += std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

double Budget::secondsLeft() const { return secondsLeftAt(Clock::now()); }

double Budget::secondsLeftAt(Clock::time_point now) const {
  const std::chrono::duration<double> elapsed = now - std::max(start_, lastRestart.load());
  return limits_.seconds - (elapsed.count() / kSlowdown);
}

void Budget::restartClocks() { lastRestart = Clock::now(); }

void Budget::interrupt() { interrupted = true; }

bool Budget::wasInterrupted() { return interrupted; }

std::string memoryLimitMessage(std::uint64_t limitMiB) {
  return fmt::format("stopped at {} MiB of memory; --memory raises the limit", limitMiB);
}

}  // namespace semlab
