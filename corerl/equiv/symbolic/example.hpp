#pragma once

#include "corerl/equiv/inputs/generator.hpp"
#include "corerl/equiv/symbolic/store.hpp"

namespace semlab::corerl::equiv {

/// A term that `input` stands for, with the values at hand for its numbers, and generated terms for
/// what no code looked at. No term if it cannot be written down. It replaces all that the generator
/// has made.
Term exampleOf(Value* input, const AtomCodes& atoms, Generator& generator);

}  // namespace semlab::corerl::equiv
