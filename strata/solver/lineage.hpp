#pragma once

#include <array>
#include <cstddef>
#include <map>

#include "strata/solver/comparisons.hpp"

namespace semlab::strata {

/// Numbers and bit vectors form a tree, in which each has come from its parent by adding something:
/// a constant, a multiple of another term, what one of two branches adds, or an amount of which no
/// more is known. Intervals are of integers, so a real constant counts as such an amount.
struct Lineage {
  Term term;
  const Lineage* parent = nullptr;  ///< Null for zero, the root.
  Interval added;

  const Lineage* amount = nullptr;  ///< Is added `factor` times.
  Integer factor = 1;
  Term condition;  ///< Chooses between `sides`, which both come from the parent.
  std::array<const Lineage*, 2> sides{};

  std::size_t depth = 0;
  std::size_t merges = 0;  ///< About how many went into it.
  std::size_t number = 0;  ///< Orders lineages alike in every run.
};

bool hasLineage(const Type& type);

/// Finds the lineages of closed terms.
class Lineages {
 public:
  Lineages() = default;
  Lineages(const Lineages&) = delete;
  Lineages& operator=(const Lineages&) = delete;

  const Lineage& of(const Term& term);
  /// What the comparisons leave of an amount of which no more is known.
  Interval addedBy(const Lineage& unknown, const Situation& situation);
  std::size_t size() const { return lineages_.size(); }

  /// An unknown comes from the first term that it is compared with.
  Comparisons comparisons;

 private:
  struct Order {
    bool operator()(const Term& a, const Term& b) const {
      return a->hash != b->hash ? a->hash < b->hash : TermLess{}(a, b);
    }
  };

  Lineage derive(const Term& term);
  Lineage deriveSum(const Term& term, const Integer& sign);
  Lineage deriveMerge(const Term& term);
  Term lookBack(const Term& selection);

  Lineage zero_{term::integer(0)};
  std::map<Term, Lineage, Order> lineages_;
  std::size_t looksBack_ = 0;
};

}  // namespace semlab::strata
