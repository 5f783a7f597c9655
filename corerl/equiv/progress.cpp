#include "corerl/equiv/progress.hpp"

#include <fmt/core.h>

#include "common/system/memory.hpp"

namespace semlab::corerl::equiv {

void Progress::say(std::string_view line) {
  const std::lock_guard lock(mutex_);
  context_.progress(line);
}

void Progress::start(std::size_t functions) {
  const std::lock_guard lock(mutex_);
  functions_ = functions;
}

void Progress::show(const Finding& finding) {
  const std::uint64_t memory = memoryInUseMiB();
  const std::lock_guard lock(mutex_);
  context_.progress(fmt::format(
      "{} of {} compared; {}: {}, {}; {} MiB", finished_, counted(functions_, "function"),
      finding.entry, counted(finding.inputs, "input"), counted(finding.paths, "path"), memory));
}

void Progress::finish() {
  const std::lock_guard lock(mutex_);
  ++finished_;
}

}  // namespace semlab::corerl::equiv
