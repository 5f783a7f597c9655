#pragma once

#include <cstdint>
#include <string>

namespace semlab::corerl::testing {

enum class Dialect {
  /// The syntax of Figure 3, with letrec functions that escape and share their names.
  Paper,
  /// The part of it on which Figure 5 and OTP agree wherever Figure 5 gives a value.
  Common,
  /// With exceptions, effects, value lists, aliases, maps and binaries.
  Full,
};

/// A closed expression whose value holds no closure. It is mostly well typed, and except in the
/// paper's dialect it terminates.
std::string generateExpression(std::uint64_t seed, Dialect dialect);

/// An expression that parses, from all of the grammar. It need not be closed or make sense.
std::string generateSyntax(std::uint64_t seed);

}  // namespace semlab::corerl::testing
