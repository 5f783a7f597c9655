#include "ivy/link/preparation.hpp"

#include <algorithm>
#include <utility>

#include "common/system/watchdog.hpp"

namespace semlab::ivy {

Preparation::Preparation(Context& context) : budget_(context.budget) {
  if (context.command == Command::Verify) {
    Limits limits = budget_.limits();
    limits.seconds = std::max(context.options.seconds("timeout").value_or(0), Limits{}.seconds);
    endless_ = std::exchange(budget_, Budget(limits));
  }
}

Preparation::~Preparation() {
  if (endless_) {
    budget_ = *endless_;
    watchdog::dismiss();
  }
}

}  // namespace semlab::ivy
