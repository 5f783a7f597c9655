#pragma once

#include <cstddef>
#include <memory>

#include "common/explore/state_space.hpp"
#include "strata/semantics/machine.hpp"

namespace semlab::strata {

inline constexpr std::size_t kDefaultSampleSize = 16;

/// All runs of an entry. Of a term that can have more values than `sampleSize`, that many are
/// tried.
std::unique_ptr<StateSpace> runsOf(const Entry& entry, std::size_t sampleSize, Budget& budget);

}  // namespace semlab::strata
