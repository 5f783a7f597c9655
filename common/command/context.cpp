#include "common/command/context.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <thread>

namespace semlab {
namespace {

constexpr std::size_t kMaxOutputMiB = 64;
constexpr std::uint64_t kMaxJobs = 256;

Limits limitsFor(Command command, const Options& options) {
  Limits limits;
  limits.fuel = options.number("fuel").value_or(limits.fuel);
  limits.memoryMiB = options.number("memory").value_or(limits.memoryMiB);
  const bool timedInParts = command == Command::Verify || command == Command::Equiv;
  limits.seconds = timedInParts ? std::numeric_limits<double>::infinity()
                                : options.seconds("timeout").value_or(limits.seconds);
  return limits;
}

}  // namespace

Context::Context(Command what, Options given, Hooks frontEnd)
    : command(what),
      options(std::move(given)),
      hooks(std::move(frontEnd)),
      budget(limitsFor(command, options)) {
  report.sources = sources_;
}

std::size_t Context::jobs() const {
  const std::uint64_t asked = options.number("jobs").value_or(0);
  return std::clamp<std::uint64_t>(asked > 0 ? asked : std::thread::hardware_concurrency(), 1,
                                   kMaxJobs);
}

void Context::write(std::string_view text) {
  if (report.output.size() + text.size() > (kMaxOutputMiB << 20U)) {
    limitReached({}, fmt::format("the program wrote more than the limit of {} MiB", kMaxOutputMiB));
  }
  report.output += text;
  if (hooks.output) {
    hooks.output(text);
  }
}

void Context::progress(std::string_view line) const {
  if (hooks.progress) {
    hooks.progress(line);
  }
}

}  // namespace semlab
