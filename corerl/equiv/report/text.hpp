#pragma once

#include "corerl/equiv/finding.hpp"

namespace semlab::corerl::equiv {

/// `file:line`.
std::string placeText(Span place);

/// A finding as people read it.
Section describeFinding(const Finding& finding);

}  // namespace semlab::corerl::equiv
