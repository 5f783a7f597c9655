#include "common/step/machine.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"

namespace semlab {

void drive(Machine& machine, Chooser& chooser, Observer* observer, Report& report) {
  if (observer != nullptr) {
    observer->started(machine);
  }
  try {
    while (observer != nullptr ? machine.advance(chooser, *observer) : machine.advance(chooser)) {
      if (observer != nullptr) {
        observer->rested(machine);
      }
    }
    machine.conclude(report);
  } catch (const Inconclusive& why) {
    machine.concludeEarly(report);
    report.giveUp(why);
  }
  if (observer != nullptr) {
    observer->stopped(machine);
  }
}

Diagnostic stuckAt(Span span, const Doc& term, const Rule& nearest, std::string_view premise,
                   std::string_view found) {
  return Diagnostic::error(span, fmt::format("stuck at `{}`: rule {} needs {}, but {}",
                                             renderExcerpt(term), nearest.name, premise, found));
}

}  // namespace semlab
