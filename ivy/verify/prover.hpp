#pragma once

#include <chrono>

#include "common/report/report.hpp"
#include "common/smt/solver.hpp"
#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// The time that one goal may take.
class Allowance {
 public:
  /// Without `--timeout`, a goal gets a share of what is left for all, so that the whole ends.
  explicit Allowance(std::optional<double> timeout) : timeout_(timeout) {}

  double seconds() const;
  /// For a goal on which an attempt has spent `spent` seconds.
  double secondsAfter(double spent) const;
  /// Z3 can overrun the least share by far, so without `--timeout` there is a last call.
  void stopIfLongOverdue() const;

 private:
  std::optional<double> timeout_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Ruling {
  Verdict verdict = Verdict::Unknown;
  std::string whyUnknown;  ///< Empty until the solver has tried.
};

/// For each goal, what is known without a solver.
std::vector<Ruling> openRulings(const Passage& passage);

/// Fills in `rulings` one by one, so that they stand if the work is cut short. `announce`
/// precedes the first attempt at each goal.
void decideGoals(const Passage& passage, smt::Solver& solver, const Allowance& allowance,
                 std::vector<Ruling>& rulings, FunctionRef<void(const Goal&)> announce);

}  // namespace semlab::ivy
