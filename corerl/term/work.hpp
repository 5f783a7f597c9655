#pragma once

#include <cstddef>
#include <cstdint>

#include "common/system/function_ref.hpp"
#include "corerl/term/term.hpp"

// Fuel counts applications, but one operation on large terms may take seconds. Such operations
// note their work here, so that the time and the memory are looked at while they run.
namespace semlab::corerl {

/// While it lives, work on this thread calls `look` now and then, which may throw.
class WorkWatch {
 public:
  explicit WorkWatch(FunctionRef<void()> look);
  WorkWatch(const WorkWatch&) = delete;
  WorkWatch& operator=(const WorkWatch&) = delete;
  ~WorkWatch();

 private:
  friend void noteWork(std::size_t words);
  static void lookNow();

  static inline constinit thread_local std::int64_t untilLook = 0;
  static inline constinit thread_local const WorkWatch* innermost = nullptr;
  FunctionRef<void()> look_;
  const WorkWatch* outer_;
};

/// Notes that about `words` words of terms have been read or written.
inline void noteWork(std::size_t words) {
  WorkWatch::untilLook -= static_cast<std::int64_t>(words);
  if (WorkWatch::untilLook < 0) [[unlikely]] {
    WorkWatch::lookNow();
  }
}

/// Counts the parts that a walk over one term visits. A term that shares its parts can stand for a
/// tree of any size, so this ends the command at a limit once they are more than a heap holds.
class Walk {
 public:
  /// For a walk that may end early.
  Walk() = default;
  /// For a walk over all of `whole`, which can be refused long before it gets that far.
  explicit Walk(Term whole) : whole_(whole) {}

  void visit(std::size_t parts = 1) {
    parts_ += parts;
    if (parts_ > checkAt_) [[unlikely]] {
      check();
    }
    noteWork(parts);
  }

 private:
  static constexpr std::size_t kPartsBeforeFirstCheck = 1'000'000;
  void check();

  Term whole_;
  std::size_t parts_ = 0;
  std::size_t checkAt_ = kPartsBeforeFirstCheck;
};

}  // namespace semlab::corerl
