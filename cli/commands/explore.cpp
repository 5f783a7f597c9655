#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand exploreCommand() {
  return {.name = "explore",
          .summary = "Search all behaviours for a failure",
          .example = "semlab explore examples/ivy/double_vote.ivy --witness votes.json",
          .operands = "FILE",
          .operandHelp = kProgramOperandHelp,
          .formats = {"text", "json", "html", "dot"},
          .engine = Command::Explore,
          .perform = performPlainly};
}

}  // namespace semlab::cli
