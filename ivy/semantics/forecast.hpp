#pragma once

#include <cstdint>
#include <string_view>

#include "common/source/source.hpp"
#include "common/step/budget.hpp"

namespace semlab::ivy {

/// Refuses work that would only end at `--timeout`, as soon as its pace shows that. Its size alone
/// does not: a quantifier, a run or a search may be decided long before its end.
class Forecast {
 public:
  /// A loop under way, which is in round `round` of `rounds`, counted from 1.
  struct Loop {
    std::uint64_t round = 0;
    std::uint64_t rounds = 0;
    std::uint64_t begunAt = 0;  ///< What `done` was at its start.
  };

  /// Work of fewer than `untimed` pieces never reads the clock.
  explicit Forecast(std::uint64_t untimed) : untimed_(untimed), nextLook_(untimed) {}

  void restart() {
    done_ = 0;
    nextLook_ = untimed_;
  }
  /// Counts one piece of work. True now and then, once the pace is known.
  bool isDue() { return ++done_ == nextLook_ && look(); }
  std::uint64_t done() const { return done_; }

  /// The pieces that are left of `loop`, if `inRound` are left of its present round.
  double leftOf(const Loop& loop, double inRound) const;
  /// After `isDue`, ends at a limit if `ahead` more pieces cannot be done in time. `excess` begins
  /// the message: "this quantifier has too many instances".
  void demand(double ahead, const Budget& budget, Span span, std::string_view excess) const;

 private:
  bool look();

  std::uint64_t untimed_;
  std::uint64_t nextLook_;
  std::uint64_t done_ = 0;
  double timedFrom_ = 0;
  double secondsTimed_ = 0;
};

}  // namespace semlab::ivy
