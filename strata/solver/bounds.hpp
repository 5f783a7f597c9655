#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>

#include "strata/operators/factory.hpp"

namespace semlab::strata {

/// Relates an integer that is merged from two branches to the value that both began with: after
/// `if * { r := r + 1; } else { r := r + 2; }`, it has grown by 1 to 2. Such facts follow from the
/// definitions, but without them Z3 goes through the combinations of sequential branches.
class Bounds {
 public:
  explicit Bounds(const Factory& factory) : factory_(factory), zero_{term::integer(0)} {}

  /// True if nothing is worth saying.
  Term factAbout(const Term& unknown);

 private:
  /// The least and the greatest that a difference can be, where that is known.
  struct Interval {
    std::optional<Integer> least;
    std::optional<Integer> most;
  };
  /// Integer terms form a tree, in which each has come from its parent by adding something.
  struct Lineage {
    Term term;
    const Lineage* parent = nullptr;
    Interval added;
    std::size_t depth = 0;
  };

  const Lineage& lineageOf(const Term& term);
  Lineage derive(const Term& term);
  Lineage deriveSum(const Term& term, bool subtracts);
  Lineage deriveMerge(const Term& term);
  Term boundOn(const Term& unknown, std::string_view relation, const std::optional<Integer>& added);

  const Factory& factory_;
  Lineage zero_;
  std::unordered_map<const TermNode*, Lineage> lineages_;
};

}  // namespace semlab::strata
