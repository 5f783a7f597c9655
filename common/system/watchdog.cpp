#include "common/system/watchdog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <exception>
#include <limits>
#include <optional>

#include "common/system/slowdown.hpp"

namespace semlab::watchdog {
namespace {

constexpr double kForEver = std::numeric_limits<double>::infinity();
constexpr double kGraceSeconds = 0.5;

struct Allowance {
  double seconds = kForEver;
  double limitSeconds = kForEver;
  /// Set by the first check, since `allow` is called too often to read a clock of this kind.
  std::optional<double> since;
};

constinit thread_local Allowance allowance;

}  // namespace

Overdue::Overdue(double limitSeconds) : Inconclusive(Reason::Limit, {}, message(limitSeconds)) {}

void allow(double seconds, double limitSeconds) {
  allowance = {std::max(seconds, 0.0) + kGraceSeconds, limitSeconds, std::nullopt};
}

void dismiss() { allowance = {}; }

void check() {
  const double now = secondsComputed();
  if (!allowance.since) {
    allowance.since = now;
  }
  if (now - *allowance.since > allowance.seconds && std::uncaught_exceptions() == 0) {
    allow(0, allowance.limitSeconds);
    throw Overdue(allowance.limitSeconds);
  }
}

double secondsComputed() {
  timespec time{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (static_cast<double>(time.tv_sec) + (static_cast<double>(time.tv_nsec) / 1e9)) / kSlowdown;
}

std::string message(double limitSeconds) {
  return fmt::format("stopped after {:g} s; --timeout raises the limit", limitSeconds);
}

}  // namespace semlab::watchdog
