#pragma once

#include "common/step/budget.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// Writes the formulas in `term` with `~`, `&` and `forall` alone, and moves each quantifier
/// inwards past what does not depend on it, so that one false conjunct skips all its instances.
Term miniscoped(const Term& term, Budget& budget);

/// `~formula`, without a double negation.
Term opposite(Term formula);

}  // namespace semlab::ivy
