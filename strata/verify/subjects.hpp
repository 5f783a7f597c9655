#pragma once

#include <deque>

#include "strata/verify/ways.hpp"

namespace semlab::strata {

/// The terms that many conditions compare with numerals, and what the branches add at each of their
/// values. After `if (x == i) { r := r + 1; }` for each `i` below 1000, `r` is 1 for such an `x`
/// and else 0.
class Subjects {
 public:
  /// A number lies within the sum of these: one for each subject, and then a constant one.
  using Estimate = std::vector<Staircase>;

  /// Gives the branches that have one of them their `guard`.
  void chooseAmong(std::deque<Branch>& branches);
  const std::vector<Term>& terms() const { return terms_; }

  /// Of the number that `way` adds to one sum.
  Estimate estimate(std::size_t sum, const Way& way);
  /// That `number` lies within the estimate.
  Term bounds(const Term& number, const Estimate& parts, const Factory& factory) const;

 private:
  Estimate estimate(std::size_t sum, const Branch& branch);

  std::vector<Term> terms_;
  std::size_t stairsMade_ = 0;
};

}  // namespace semlab::strata
