#pragma once

#include <array>
#include <vector>

#include "common/term/integer.hpp"
#include "corerl/equiv/code/walk.hpp"

namespace semlab::corerl::equiv {

/// What the code of both versions suggests as inputs.
struct Hints {
  explicit Hints(const std::array<Reach, 2>& code);

  std::vector<Integer> integers;  ///< A float counts here too, rounded.
  std::vector<double> floats;     ///< And an integer here.
  std::vector<Term> atoms;
  std::vector<Term> compounds;
  std::vector<const Pattern*> patterns;  ///< Those with a structure, inner ones included.
};

}  // namespace semlab::corerl::equiv
