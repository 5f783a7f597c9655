#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "common/step/budget.hpp"
#include "corerl/equiv/finding.hpp"
#include "corerl/equiv/inputs/declarations.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"

namespace semlab::corerl::equiv {

/// The work spent on each function. Only `limits.seconds` depends on the machine.
struct Effort {
  std::uint64_t seed = 0;
  std::uint64_t tests = 10'000;
  std::uint64_t paths = 1'000;
  Limits limits{.fuel = 10'000'000, .seconds = 60};
  std::size_t threads = 1;
};

/// One pairing, and what its comparison needs.
struct Task {
  const Pairing& pairing;
  DeclarationIndex& declarations;  ///< Of the old version.
  const std::vector<ListedTrial>& given;
  const SampleFuns& funs;
  std::function<void(const Finding&)> onProgress;
};

/// Tries the user's inputs, then generated ones, then solved ones, and tries for a proof. A limit
/// or Ctrl-C gives an inconclusive finding, which says what was covered.
Finding compare(const Task& task, const Effort& effort);

}  // namespace semlab::corerl::equiv
