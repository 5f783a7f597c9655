#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>

#include "common/system/descriptor.hpp"

namespace semlab::smt {

/// How long to wait for a reply.
struct Patience {
  double seconds = 0;
  double processorSeconds = 0;  ///< Of the child's; 0 for any.
};

/// A forked child that feeds SMT-LIB text to Z3. It is killed with this object.
class Z3Process {
 public:
  Z3Process();
  Z3Process(const Z3Process&) = delete;
  Z3Process& operator=(const Z3Process&) = delete;
  ~Z3Process();

  /// What Z3 prints for `commands`. Nothing if it died or took too long, and the
  /// process is then of no more use.
  std::optional<std::string> evaluate(std::string_view commands, Patience patience);
  /// Whether that is why the last `evaluate` gave nothing.
  bool outOfProcessorTime() const { return outOfProcessorTime_; }

 private:
  double processorSeconds() const;

  Descriptor channel_;
  bool outOfProcessorTime_ = false;
  pid_t child_ = -1;
};

}  // namespace semlab::smt
