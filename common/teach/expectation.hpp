#pragma once

#include <string>
#include <vector>

#include "common/report/page.hpp"
#include "common/source/yaml.hpp"

namespace semlab {

/// What a lesson or a suite says that a report should hold. Without a word on it, the status is
/// `ok`.
class Expectation {
 public:
  /// `expect` may be null.
  explicit Expectation(const Yaml* expect);

  std::vector<Mismatch> check(const Report& report) const;

 private:
  struct Demand {
    std::string key;
    std::string text;
  };

  void read(const Yaml& entry);

  std::vector<Demand> demands_;
};

/// Lets a case count towards `overall`. One that misses for want of a verdict is not a failure.
void countCase(Report& overall, const Report& report, const std::vector<Mismatch>& mismatches);

std::vector<Facts> asFacts(const std::vector<Mismatch>& mismatches);

}  // namespace semlab
