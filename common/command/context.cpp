#include "common/command/context.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "common/command/outputs.hpp"
#include "common/system/files.hpp"
#include "common/system/threads.hpp"

namespace semlab {
namespace {

constexpr std::size_t kMaxOutputMiB = 64;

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
  return std::min<std::uint64_t>(asked > 0 ? asked : availableCores(), mostThreads());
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

void Context::saveWitness(std::string_view text) {
  const std::string path = options.text("witness").value();
  refuseToOverwrite(path, *sources_);
  writeFile(path, text);
  report.facts.push_back({"witness", path});
}

void Context::progress(std::string_view line) const {
  if (hooks.progress) {
    hooks.progress(line);
  }
}

}  // namespace semlab
