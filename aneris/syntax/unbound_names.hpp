#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "aneris/syntax/scope.hpp"
#include "common/source/diagnostic.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// Collects the names of a file that mean nothing, so that reading can go on and find the others.
class UnboundNames {
 public:
  /// Rejects the file if `read` notes any, along with the error that ended it, if one did.
  Module during(FunctionRef<Module()> read);
  /// `explain` is called for the first use of each name.
  void note(Span name, FunctionRef<std::string()> explain);

 private:
  std::vector<std::string_view> names_;
  std::vector<Diagnostic> errors_;
};

}  // namespace semlab::aneris
