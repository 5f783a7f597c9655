#pragma once

#include "strata/operators/factory.hpp"
#include "strata/solver/vocabulary.hpp"

namespace semlab::strata {

/// A value of a model as a term; null if Strata cannot write it. An element of an abstract type
/// comes back as an unknown, named after the type.
Term readModelValue(const smt::Term& value, const Type& type, Vocabulary& vocabulary,
                    const Factory& factory);

}  // namespace semlab::strata
