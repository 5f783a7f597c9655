#pragma once

#include <string>
#include <vector>

#include "cli/subcommand.hpp"

namespace semlab::packaging {

/// semlab(1), in roff.
std::string manPage(const std::vector<cli::Subcommand>& commands);

}  // namespace semlab::packaging
