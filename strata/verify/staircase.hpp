#pragma once

#include <optional>
#include <span>
#include <vector>

#include "common/system/function_ref.hpp"
#include "strata/operators/factory.hpp"
#include "strata/solver/interval.hpp"

namespace semlab::strata {

/// An interval that depends on one integer, and changes only at some of its values.
class Staircase {
 public:
  explicit Staircase(const Interval& everywhere = Interval::exactly(0))
      : stairs_{{{}, everywhere}} {}
  /// One within `range`, and zero outside it.
  static Staircase indicator(const Interval& range);
  static Staircase sumOf(std::span<const Staircase> terms);
  /// `then` where the indicator `test` is one, and else `otherwise`.
  static Staircase choice(const Staircase& test, const Staircase& then, const Staircase& otherwise);

  friend Staircase operator+(const Staircase& a, const Staircase& b);
  /// Holds what either holds.
  friend Staircase operator|(const Staircase& a, const Staircase& b);

  std::size_t size() const { return stairs_.size(); }
  bool isExact() const;
  const Interval& at(const Integer& argument) const;
  /// One end of the interval at `argument`; null unless it has that end everywhere.
  Term endAt(Interval::End Interval::* end, const Term& argument, const Factory& factory) const;

 private:
  struct Stair {
    Interval::End from;  // The first stair has no lower end.
    Interval value;
  };

  static Staircase combine(const Staircase& a, const Staircase& b,
                           FunctionRef<Interval(const Interval&, const Interval&)> operation);

  std::vector<Stair> stairs_;  // Ascending, and no two neighbours have the same value.
};

/// A condition that only compares one integer term with numerals, such as `0 <= x && x < 5`.
struct Guard {
  static std::optional<Guard> of(const Term& condition);

  bool holdsAt(const Integer& value) const { return truth.at(value).least == 1; }

  Term subject;
  Staircase truth;  ///< An indicator.
};

}  // namespace semlab::strata
