#pragma once

#include <cstddef>

#include "common/step/budget.hpp"
#include "strata/syntax/function.hpp"
#include "strata/syntax/tree.hpp"

namespace semlab::strata {

/// Ends a deep recursion at once, instead of at the limit of memory, where its text shows that it
/// has no way out: every path leads to another call, and nothing can fail, block or stay open.
class RecursionWatch {
 public:
  /// For a call of a `rec` function whose arguments are values.
  void atCall(const Function& callee, Span where, Budget& budget) {
    if (isDue(++calls_)) {
      look(callee, where, budget);
    }
  }
  /// For a procedure that has been entered under so many others.
  void atDepth(std::size_t depth, const Procedure& callee, Span where, Budget& budget) {
    if (isDue(depth)) {
      look(callee, where, budget);
    }
  }

 private:
  /// It looks ever more rarely, so that a recursion that does end pays next to nothing.
  bool isDue(std::size_t count) {
    const bool due = count >= nextLook_;
    nextLook_ *= due ? 2 : 1;
    return due;
  }
  static void look(const Function& callee, Span where, Budget& budget);
  static void look(const Procedure& callee, Span where, Budget& budget);

  std::size_t calls_ = 0;
  std::size_t nextLook_ = std::size_t{1} << 14U;
};

}  // namespace semlab::strata
