#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "strata/solver/prover.hpp"
#include "strata/verify/goal.hpp"
#include "strata/verify/tally.hpp"

namespace semlab::strata {

/// A question that has a model if its goal has one, but does not grow with the branches before it.
/// Without a model it settles the goal; with one, `tally` gives a path that is worth trying.
struct Relaxation {
  bool isSmall() const;

  Query query;  ///< It wants the counts.
  std::unique_ptr<Tally> tally;
};

/// Relaxes those goals of one unit that speak of a sum behind many branches or steps. Values lose
/// their definitions, and a Tally takes the place of those of the sums.
class Relaxer {
 public:
  Relaxer(const Goals& goals, const Unit& unit, const Factory& factory);

  /// Goals must come in their order.
  std::optional<Relaxation> relax(const Goal& goal);

 private:
  std::unique_ptr<Tally> tallyFor(const Goal& goal);
  Query queryFor(const Goal& goal, const Tally& tally);
  void learn(const Term& hypothesis);
  Term withoutDefinitions(const Term& term);

  const Goals& goals_;
  const Factory& factory_;
  Lineages lineages_;
  std::size_t learnt_ = 0;           ///< How many of the hypotheses.
  std::vector<Formula> hypotheses_;  ///< Relaxed, as far as they were needed.
  std::unordered_map<const TermNode*, std::pair<Term, Term>> relaxed_;
  bool givenUp_ = false;
};

}  // namespace semlab::strata
