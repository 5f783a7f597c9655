#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace semlab {

/// What a command may use before it ends as inconclusive.
struct Limits {
  std::uint64_t fuel = 10'000'000'000;  ///< Steps (`--fuel`).
  double seconds = 20;                  ///< `--timeout`.
  std::uint64_t memoryMiB = 2048;       ///< `--memory`.
};

/// Counts steps, and now and then looks at the clock, the memory and Ctrl-C. Past a limit it throws
/// Inconclusive, naming the option that raises it. Each thread takes a copy, which keeps the
/// deadline.
class Budget {
 public:
  explicit Budget(Limits limits = {});

  /// Pays for one step.
  void tick() {
    if (--countdown_ < 0) [[unlikely]] {
      settle();
    }
  }
  /// Pays for several steps at once, or for a primitive whose work grows with its operands.
  void spend(std::int64_t steps) {
    countdown_ -= steps;
    if (countdown_ < 0) [[unlikely]] {
      settle();
    }
  }
  /// Looks at everything but the fuel, now.
  void poll();
  /// Starts the count anew with `fuel` steps; the deadline stays.
  void refuel(std::uint64_t fuel);
  /// Moves the deadline, for time that was not the program's doing.
  void excuse(double seconds);

  const Limits& limits() const { return limits_; }
  std::uint64_t steps() const { return settled_ + static_cast<std::uint64_t>(lent_ - countdown_); }
  /// Tells the two reasons for a limit apart: a run that is out of fuel leaves time for others.
  bool outOfFuel() const { return steps() > limits_.fuel; }
  double secondsLeft() const;

  /// Gives every budget its whole time again, from now: thinking at a prompt is not running.
  static void restartClocks();
  /// Makes every budget end at its next look. Safe in a signal handler.
  static void interrupt();
  static bool wasInterrupted();

 private:
  using Clock = std::chrono::steady_clock;

  void settle();
  void lend();
  double secondsLeftAt(Clock::time_point now) const;

  std::int64_t countdown_ = 0;
  std::int64_t lent_ = 0;
  std::uint64_t settled_ = 0;
  Limits limits_;
  Clock::time_point start_ = Clock::now();
};

/// Says that `--memory` was reached.
std::string memoryLimitMessage(std::uint64_t limitMiB);

}  // namespace semlab
