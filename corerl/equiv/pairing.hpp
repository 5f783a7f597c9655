#pragma once

#include <string>
#include <vector>

#include "common/command/options.hpp"
#include "corerl/equiv/code/version.hpp"

namespace semlab::corerl::equiv {

/// Which functions of two versions belong together.
struct Lineup {
  std::vector<Pairing> pairings;     ///< In the order of their old names.
  std::vector<std::string> removed;  ///< Exports that only the old version has.
  std::vector<std::string> added;
};

/// Pairs the exports by name, or as `--rename` says; or else the one function of `--entry`.
Lineup lineUp(Version& before, Version& after, const Options& options);

/// `f/2`.
std::string entryName(FunctionName name);

}  // namespace semlab::corerl::equiv
