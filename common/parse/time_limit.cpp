#include "common/parse/time_limit.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "common/system/memory.hpp"

namespace semlab {
namespace {

/// A short `--timeout` is meant for the program's run, and must not keep it from starting.
constexpr double kLeastSecondsToParse = 1;

constinit thread_local double secondsToParse = std::numeric_limits<double>::infinity();

}  // namespace

ParseTimeLimit::ParseTimeLimit(double seconds)
    : outer_(std::exchange(secondsToParse, std::max(seconds, kLeastSecondsToParse))) {}

ParseTimeLimit::~ParseTimeLimit() { secondsToParse = outer_; }

Budget ParseTimeLimit::budget() {
  constexpr std::uint64_t kEndless = std::numeric_limits<std::uint64_t>::max();
  return Budget({.fuel = kEndless,
                 .seconds = secondsToParse,
                 .memoryMiB = MemoryCeiling::limitMiB().value_or(kEndless)});
}

}  // namespace semlab
