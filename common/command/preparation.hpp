#pragma once

#include <optional>

#include "common/command/context.hpp"

namespace semlab {

/// How long each pass may take that comes before the first query or function. Where `--timeout` is
/// for each of those, it can only give such a pass more time.
double secondsToPrepare(const Context& context);

/// While this lives, a budget without a deadline has that of `secondsToPrepare`.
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

}  // namespace semlab
