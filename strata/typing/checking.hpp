#pragma once

#include "common/source/error_list.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

/// What the checks of the parts of one module share.
struct Checking {
  /// Checks a part that others do not depend on, keeping its error. False if it has one.
  bool attempt(Span part, FunctionRef<void()> work) {
    return errors.attempt([&] {
      try {
        budget.poll();
        work();
      } catch (const TypeTooLarge& limit) {
        reject(part, limit.what());
      }
    });
  }

  Module& module;
  Report& report;
  Budget& budget;
  ErrorList errors;
};

}  // namespace semlab::strata
