#pragma once

#include "cli/arguments.hpp"

namespace semlab::cli {

inline constexpr std::string_view kProgramOperandHelp =
    "A program, whose name gives its language; - for standard input";

/// In the order of the help.
std::vector<Subcommand> allCommands();

Subcommand checkCommand();
Subcommand runCommand();
Subcommand traceCommand();
Subcommand exploreCommand();
Subcommand verifyCommand();
Subcommand equivCommand();
Subcommand translateCommand();
Subcommand stepCommand();
Subcommand compareCommand();
Subcommand testCommand();
Subcommand rulesCommand();

}  // namespace semlab::cli
