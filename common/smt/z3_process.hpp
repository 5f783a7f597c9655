#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>

#include "common/system/descriptor.hpp"

namespace semlab::smt {

/// A forked child that feeds SMT-LIB text to Z3. It is killed with this object.
class Z3Process {
 public:
  Z3Process();
  Z3Process(const Z3Process&) = delete;
  Z3Process& operator=(const Z3Process&) = delete;
  ~Z3Process();

  /// What Z3 prints for `commands`. Nothing if it died or took longer than `seconds`, and the
  /// process is then of no more use.
  std::optional<std::string> evaluate(std::string_view commands, double seconds);

 private:
  Descriptor channel_;
  pid_t child_ = -1;
};

}  // namespace semlab::smt
