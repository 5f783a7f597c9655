#pragma once

#include "common/command/context.hpp"
#include "common/step/machine.hpp"
#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// What one run is to do after it has reached an initial state.
struct Course {
  Universe universe;
  std::vector<Term> calls;
  std::uint64_t walk = 0;  ///< How many more calls it chooses itself.
  bool strict = false;     ///< Evaluates all operands, as the paper does.
};

/// Follows `course`, and checks the invariants initially and after each call.
std::unique_ptr<Machine> machineFor(Course course, Context& context);

}  // namespace semlab::ivy
