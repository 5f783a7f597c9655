#pragma once

#include "strata/operators/factory.hpp"
#include "strata/solver/lineage.hpp"

namespace semlab::strata {

/// Relates an integer that is merged from two branches to the value that both began with: after
/// `if * { r := r + 1; } else { r := r + 2; }`, it has grown by 1 to 2. Such facts follow from the
/// definitions, but without them Z3 goes through the combinations of sequential branches.
class Bounds {
 public:
  explicit Bounds(const Factory& factory) : factory_(factory) {}

  /// True if nothing is worth saying.
  Term factAbout(const Term& unknown);

 private:
  Term boundOn(const Term& unknown, std::string_view relation, const Interval::End& added);

  const Factory& factory_;
  Lineages lineages_;
};

}  // namespace semlab::strata
