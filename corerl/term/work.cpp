#include "corerl/term/work.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/source/diagnostic.hpp"

namespace semlab::corerl {

WorkWatch::WorkWatch(FunctionRef<void()> look)
    : look_(look), outer_(std::exchange(innermost, this)) {}

WorkWatch::~WorkWatch() { innermost = outer_; }

void WorkWatch::lookNow() {
  constexpr std::int64_t kWordsBetweenLooks = 30'000;
  untilLook = kWordsBetweenLooks;
  if (innermost != nullptr) {
    innermost->look_();
  }
}

void Walk::refuse() {
  limitReached({}, fmt::format("a term that shares its parts unfolds to more than {} million",
                               kMostParts / 1'000'000));
}

}  // namespace semlab::corerl
