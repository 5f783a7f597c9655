#pragma once

#include <chrono>

#include "common/report/report.hpp"
#include "common/smt/solver.hpp"
#include "ivy/verify/encoding.hpp"

namespace semlab::ivy {

/// The time that one goal may take.
class Allowance {
 public:
  /// Without `--timeout`, a goal gets a share of what is left for all, so that the whole ends.
  explicit Allowance(std::optional<double> timeout) : timeout_(timeout) {}

  double seconds() const;

 private:
  std::optional<double> timeout_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Ruling {
  Verdict verdict = Verdict::Unknown;
  std::string whyUnknown;
};

/// Decides each goal of `passage`.
std::vector<Ruling> decideGoals(const Passage& passage, smt::Solver& solver,
                                const Allowance& allowance);

}  // namespace semlab::ivy
