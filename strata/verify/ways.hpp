#pragma once

#include <array>
#include <map>
#include <optional>

#include "strata/solver/lineage.hpp"
#include "strata/verify/staircase.hpp"

// What the branches before a goal add to some sums, as a tree.
namespace semlab::strata {

struct ByNumber {
  bool operator()(const Lineage* a, const Lineage* b) const { return a->number < b->number; }
};

/// What a way adds to one sum: a number, and multiples of what some lineages add.
struct Effect {
  Interval number = Interval::exactly(0);
  std::map<const Lineage*, Integer, ByNumber> amounts;
  friend auto operator<=>(const Effect& a, const Effect& b) = default;
};

struct Branch;

/// One side of a branch, or all that lies outside them.
struct Way {
  std::map<std::size_t, Effect> effects;  ///< By sum.
  std::map<Term, Branch*, TermLess> branches;
};

struct Branch {
  Term condition;
  std::array<Way, 2> ways;
  std::size_t kind = 0;
  std::size_t count = 0;       ///< A place among the counts of a Tally.
  std::optional<Guard> guard;  ///< Only if its subject is among the Subjects,
  std::size_t subject = 0;     ///< at this place.
};

}  // namespace semlab::strata
