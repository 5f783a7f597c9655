#pragma once

#include <string>

#include "corerl/equiv/concrete/runner.hpp"

namespace semlab::corerl::equiv {

/// What a caller can tell two runs apart by.
enum class Observable { Nothing, Value, Exception, Output, Dictionary };

std::string_view nameOf(Observable observable);

struct Contrast {
  Observable observable = Observable::Nothing;
  /// The first parts of two values, reasons or dictionaries that differ; no terms otherwise.
  std::array<Term, 2> parts{Term::none(), Term::none()};
  std::size_t partsCompared = 0;
  bool isPartial = false;   ///< A fun or reference that the program made was passed over.
  bool isCutShort = false;  ///< The terms were too large to compare.
};

/// Both runs must have ended. Stack traces do not count, wherever they stand.
Contrast contrast(const Behaviour& before, const Behaviour& after);

}  // namespace semlab::corerl::equiv
