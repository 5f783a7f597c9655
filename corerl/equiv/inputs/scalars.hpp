#pragma once

#include "common/step/random.hpp"
#include "corerl/equiv/inputs/hints.hpp"
#include "corerl/equiv/inputs/type.hpp"

namespace semlab::corerl::equiv {

/// Draws the terms that have no parts: mostly small ones, the literals of the code and their
/// neighbours, and the edges of each kind.
class Scalars {
 public:
  Scalars(const Hints& hints, Random& random, Heap& heap)
      : hints_(hints), random_(random), heap_(heap) {}

  /// Within the bounds of `range`.
  Term integer(const Variety& range);
  Term real();
  Term atom();
  /// Of a size that `sizes` allows, with at most about `units` units.
  Term bitstring(const Variety& sizes, std::size_t units);
  /// A number, atom or bitstring that is easily mistaken for `term`; else `term`.
  Term neighbour(Term term);

  /// From now on integers stay small, since large ones make the code run too long.
  void tame() { isTame_ = true; }

 private:
  Integer anyInteger();
  Integer largeInteger();
  double anyReal();
  std::uint64_t byte();

  const Hints& hints_;
  Random& random_;
  Heap& heap_;
  bool isTame_ = false;
};

}  // namespace semlab::corerl::equiv
