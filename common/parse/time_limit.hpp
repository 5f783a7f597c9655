#pragma once

#include "common/step/budget.hpp"

namespace semlab {

/// While it lives, each text that this thread parses may take so long, and no longer. Parsers are
/// called from too many places to be handed a Budget.
class ParseTimeLimit {
 public:
  explicit ParseTimeLimit(double seconds);
  ParseTimeLimit(const ParseTimeLimit&) = delete;
  ParseTimeLimit& operator=(const ParseTimeLimit&) = delete;
  ~ParseTimeLimit();

  /// For one text, starting now.
  static Budget budget();

 private:
  double outer_;
};

}  // namespace semlab
