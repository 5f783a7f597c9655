#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "common/smt/solver.hpp"
#include "strata/solver/encoder.hpp"

namespace semlab::strata {

/// A quick look at queries that each build on the one before, as those of a procedure do. What they
/// share is encoded once and stays with the solver, so the work is linear in the procedure.
class Series {
 public:
  Series(const Factory& factory, smt::Solver& solver);

  /// For all later queries.
  void assume(std::span<const Term> formulas);
  /// Whether `formula` can be true too. Unknown if that takes more than a little work. Nothing from
  /// the first formula on that does not suit a scope.
  std::optional<smt::Answer> check(const Term& formula, double seconds);

 private:
  /// Null once the series is given up.
  smt::Term encode(const Term& formula);

  smt::Solver& solver_;
  smt::Solver::Scope scope_;
  Groups none_;
  Encoder encoder_;
  bool givenUp_ = false;
  std::uint64_t bytesSent_ = 0;
};

}  // namespace semlab::strata
