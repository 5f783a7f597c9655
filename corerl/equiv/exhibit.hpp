#pragma once

#include "corerl/equiv/concrete/bench.hpp"
#include "corerl/equiv/finding.hpp"

namespace semlab::corerl::equiv {

/// Puts into words what `bench` has just done with `trial`.
Exhibit exhibitOf(const Pairing& pairing, const std::array<Reach, 2>& code, Bench& bench,
                  const Trial& trial);

}  // namespace semlab::corerl::equiv
