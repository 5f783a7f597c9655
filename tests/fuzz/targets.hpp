#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/report/report.hpp"

namespace semlab::fuzz {

/// A reader of what users write, and as much of the work behind it as can be done in a moment.
struct Target {
  std::string_view name;
  /// Any status will do. A crash, a sanitizer's report or an exception is a finding.
  Status (*feed)(const std::string& bytes);
  /// Inputs that it accepts, to start from.
  std::vector<std::string> (*seeds)();
};

/// One for each parser, each kind of YAML file, and witnesses.
const std::vector<Target>& targets();

}  // namespace semlab::fuzz
