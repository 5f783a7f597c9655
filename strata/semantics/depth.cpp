#include "strata/semantics/depth.hpp"

#include <fmt/core.h>

#include "common/source/diagnostic.hpp"

namespace semlab::strata {

void checkCallDepth(std::size_t depth, Span call, const Budget& budget) {
  constexpr std::size_t kCallsInMiB = 1'000;
  if ((depth - 1) / kCallsInMiB >= budget.limits().memoryMiB) {
    limitReached(call,
                 fmt::format("the recursion is more than {} calls deep; --memory raises the limit",
                             depth - 1));
  }
}

}  // namespace semlab::strata
