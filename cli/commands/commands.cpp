#include "cli/commands/commands.hpp"

namespace semlab::cli {

std::vector<Subcommand> allCommands() {
  return {checkCommand(),     runCommand(),    traceCommand(), stepCommand(),
          exploreCommand(),   verifyCommand(), equivCommand(), compareCommand(),
          translateCommand(), testCommand(),   rulesCommand()};
}

}  // namespace semlab::cli
