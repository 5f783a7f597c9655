#pragma once

#include <string>
#include <vector>

#include "common/command/options.hpp"
#include "corerl/equiv/code/version.hpp"
#include "corerl/equiv/inputs/input_file.hpp"

namespace semlab::corerl::equiv {

/// Which functions of two versions belong together.
struct Lineup {
  std::vector<Pairing> pairings;     ///< In the order of their old names.
  std::vector<std::string> removed;  ///< Exports that only the old version has.
  std::vector<std::string> added;
};

/// Pairs the exports by name, or as `--rename` says; or else the one function of `--entry`.
Lineup lineUp(Version& before, Version& after, const Options& options);

/// The indices of the pairings that an input is for: without an `entry`, all of its arity. Rejects
/// if there are none, unless the lineup `isPart` of a module that has the function.
std::vector<std::size_t> pairingsFor(const ListedTrial& listed, const Lineup& lineup, bool isPart);

}  // namespace semlab::corerl::equiv
