#pragma once

#include <map>
#include <mutex>
#include <string>
#include <string_view>

#include "common/command/context.hpp"
#include "common/step/pace.hpp"
#include "corerl/equiv/finding.hpp"

namespace semlab::corerl::equiv {

/// The progress line. Any number of threads may use it.
class Progress {
 public:
  explicit Progress(const Context& context) : context_(context) {}

  void say(std::string_view line);
  void start(std::size_t functions);
  /// How far the comparison of one function has come.
  void show(const Finding& finding);
  void finish();

 private:
  const Context& context_;
  std::mutex mutex_;
  std::size_t functions_ = 0;
  std::size_t finished_ = 0;
  Pace pace_;
  std::uint64_t tried_ = 0;
  std::map<std::string, std::uint64_t> triedFor_;  // Each function's part of `tried_`.
};

}  // namespace semlab::corerl::equiv
