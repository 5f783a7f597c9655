#include "corerl/equiv/progress.hpp"

#include <fmt/core.h>

#include <utility>

namespace semlab::corerl::equiv {

void Progress::say(std::string_view line) {
  const std::lock_guard lock(mutex_);
  context_.progress(line);
}

void Progress::start(std::size_t functions) {
  const std::lock_guard lock(mutex_);
  functions_ = functions;
  pace_ = {};
}

void Progress::show(const Finding& finding) {
  if (!context_.hooks.progress) {
    return;
  }
  const std::lock_guard lock(mutex_);
  const std::uint64_t tried = finding.inputs + finding.unfinished;
  tried_ += tried - std::exchange(triedFor_[finding.entry], tried);
  // The function comes last, since a narrow terminal cuts the end off.
  context_.progress(fmt::format("{} of {} compared, {}; {}: {}, {}", finished_,
                                counted(functions_, "function"), pace_.after(tried_, "inputs"),
                                finding.entry, counted(finding.inputs, "input"),
                                counted(finding.paths, "path")));
}

void Progress::finish() {
  const std::lock_guard lock(mutex_);
  ++finished_;
}

}  // namespace semlab::corerl::equiv
