#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "strata/solver/interval.hpp"
#include "strata/syntax/function.hpp"

namespace semlab::strata {

/// That a condition is true, or that it is false.
struct Claim {
  Term condition;
  bool truth = true;
};

/// Where the left side less the right lies, if the claim compares two terms.
std::optional<Interval> differenceIn(const Claim& claim);

/// The term that an unknown abbreviates, however indirectly, or else the term itself.
const Term& spelledOut(const Term& term);

/// Claims that hold together. It is cheap to copy.
class Situation {
 public:
  Situation with(const Claim& claim) const;
  /// Whether each conjunct of `claim` is among them.
  bool shows(const Claim& claim) const;

 private:
  PersistentMap<Term, bool, TermOrder> truths_;
};

/// What assumptions and guards say of the unknowns that have no definition, such as the result of a
/// call: how far each lies from a term that was there before it.
class Comparisons {
 public:
  /// Wherever `premise` holds, the unknown less `other` lies within `difference`.
  struct Comparison {
    Claim premise;
    Term other;
    Interval difference;
  };

  void learn(const Claim& premise, const Claim& conclusion);
  std::span<const Comparison> about(const Term& term) const;

 private:
  void add(const Term& term, Comparison comparison);

  std::map<std::uint32_t, std::vector<Comparison>> byUnknown_;
};

}  // namespace semlab::strata
