#pragma once

#include <algorithm>
#include <optional>

#include "common/term/integer.hpp"

namespace semlab::strata {

/// The least and the greatest that a number can be, where that is known.
struct Interval {
  using End = std::optional<Integer>;

  static Interval exactly(const Integer& number) { return {number, number}; }
  bool isExact() const { return least && least == most; }

  friend Interval operator+(const Interval& a, const Interval& b) {
    return {a.least && b.least ? End(*a.least + *b.least) : End(),
            a.most && b.most ? End(*a.most + *b.most) : End()};
  }
  friend Interval operator*(const Interval& a, const Integer& factor) {
    const auto scaled = [&](const End& end) { return end ? End(*end * factor) : End(); };
    return factor < 0 ? Interval{scaled(a.most), scaled(a.least)}
                      : Interval{scaled(a.least), scaled(a.most)};
  }
  /// Holds what either holds.
  friend Interval operator|(const Interval& a, const Interval& b) {
    return {a.least && b.least ? std::min(a.least, b.least) : End(),
            a.most && b.most ? std::max(a.most, b.most) : End()};
  }
  /// Holds what both hold.
  friend Interval operator&(const Interval& a, const Interval& b) {
    return {!a.least || (b.least && b.least > a.least) ? b.least : a.least,
            !a.most || (b.most && b.most < a.most) ? b.most : a.most};
  }
  friend auto operator<=>(const Interval& a, const Interval& b) = default;

  End least;
  End most;
};

}  // namespace semlab::strata
