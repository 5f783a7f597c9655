#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "common/smt/solver.hpp"
#include "common/step/budget.hpp"

namespace semlab::corerl::equiv {

/// Z3 with each of its two engines for arithmetic. The older is better at `div` and `rem`, and the
/// newer at products. A process starts only when it is first asked.
class Solvers {
 public:
  enum class Care { Quick, Thorough };
  struct Reply {
    bool isAnswered = false;
    std::optional<std::vector<Rational>> model;  ///< If the facts can hold together.
    std::uint64_t cost = 0;                      ///< In easy queries.
  };

  explicit Solvers(Budget& budget);

  /// The work is bounded by Z3's own count of it, so the reply is the same on every machine.
  Reply solve(std::span<const smt::Variable> variables, const std::vector<smt::Term>& facts,
              Care care);
  /// Whether a query has been ended by the clock instead.
  bool hasTimedOut() const { return hasTimedOut_; }

 private:
  Budget& budget_;
  std::array<smt::Solver, 2> engines_;
  bool hasTimedOut_ = false;
};

}  // namespace semlab::corerl::equiv
