#pragma once

#include "common/step/random.hpp"
#include "strata/operators/factory.hpp"

namespace semlab::strata {

/// A small value of a type that `isWritable`.
Term sampleValue(const Type& type, const Factory& factory, Random& random);

}  // namespace semlab::strata
