#pragma once

#include <string>
#include <vector>

#include "cli/subcommand.hpp"

/// Each completes commands, their options, the options' choices, lessons, languages and files.
namespace semlab::packaging {

std::string bashCompletion(const std::vector<cli::Subcommand>& commands);
std::string zshCompletion(const std::vector<cli::Subcommand>& commands);
std::string fishCompletion(const std::vector<cli::Subcommand>& commands);

}  // namespace semlab::packaging
