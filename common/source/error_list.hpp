#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "common/system/function_ref.hpp"

namespace semlab {

/// Gathers the errors of parts that can be checked apart, so that one run reports several. It keeps
/// one error a line, in the order found, and rejects by itself once there are enough.
class ErrorList {
 public:
  bool empty() const { return errors_.empty(); }
  void add(Diagnostic error);
  void add(Span span, std::string message);
  /// Runs `work`, keeps what it is Rejected with, and says whether it came to its end. If it is
  /// Inconclusive, earlier errors outrank that.
  bool attempt(FunctionRef<void()> work);
  /// Throws Rejected if there were any.
  void rejectIfAny() const;

 private:
  bool isFull() const;

  std::vector<Diagnostic> errors_;
  std::size_t met_ = 0;  // With those that were not kept.
};

}  // namespace semlab
