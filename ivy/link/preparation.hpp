#pragma once

#include "common/command/context.hpp"

namespace semlab::ivy {

/// Under `verify`, `--timeout` is for each obligation, and the budget has no deadline. While this
/// lives it has one, for the work that comes before the first obligation.
class Preparation {
 public:
  explicit Preparation(Context& context);
  Preparation(const Preparation&) = delete;
  Preparation& operator=(const Preparation&) = delete;
  ~Preparation();

 private:
  Budget& budget_;
  std::optional<Budget> endless_;
};

}  // namespace semlab::ivy
