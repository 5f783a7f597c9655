#include "common/command/preparation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/system/watchdog.hpp"

namespace semlab {

double secondsToPrepare(const Context& context) {
  const double ofOnePart = context.options.seconds("timeout").value_or(0);
  return std::min(context.budget.limits().seconds, std::max(ofOnePart, Limits{}.seconds));
}

Preparation::Preparation(Context& context) : budget_(context.budget) {
  if (Limits limits = budget_.limits(); std::isinf(limits.seconds)) {
    limits.seconds = secondsToPrepare(context);
    endless_ = std::exchange(budget_, Budget(limits));
  }
}

Preparation::~Preparation() {
  if (endless_) {
    budget_ = *endless_;
    watchdog::dismiss();
  }
}

}  // namespace semlab
