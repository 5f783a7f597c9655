#pragma once

#include "common/step/chooser.hpp"
#include "ivy/semantics/forecast.hpp"

namespace semlab::ivy {

/// An ExhaustiveChooser that can tell when there are too many combinations to visit them all.
class Enumeration final : public Chooser {
 public:
  std::string supply(std::string_view what, Invent invent) override {
    return all_.supply(what, invent);
  }
  std::vector<Decision> decisions() const { return all_.decisions(); }
  /// Moves to the next combination. After the last it returns false and is ready to start again.
  bool next() { return !path_.empty() && advance(); }

  /// Says that a false assumption may have cut the other alternatives of the choices so far short,
  /// so that the first tells nothing about them.
  void doubtChoicesSoFar() { doubted_ = path_.size(); }
  /// Before `next`, ends at a limit if the remaining combinations cannot be visited in time.
  void foresee(const Budget& budget, Span span, std::string_view excess) {
    if (!path_.empty() && forecast_.isDue()) [[unlikely]] {
      forecast_.demand(ahead(), budget, span, excess);
    }
  }

 private:
  static constexpr std::uint64_t kUntimedCombinations = 256;

  struct Point {
    std::uint64_t taken = 0;
    std::uint64_t count = 0;
  };

  std::uint64_t decide(const Choice& choice) override;
  bool advance();
  double ahead() const;

  ExhaustiveChooser all_;
  std::vector<Point> path_;
  std::size_t doubted_ = 0;
  Forecast forecast_{kUntimedCombinations};
};

}  // namespace semlab::ivy
