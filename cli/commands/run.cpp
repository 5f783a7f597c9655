#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand runCommand() {
  return {.name = "run",
          .summary = "Evaluate a program",
          .example = "semlab run examples/corerl/factorial.core --entry factorial/1 --arg 20",
          .operands = "FILE",
          .operandHelp = kProgramOperandHelp,
          .engine = Command::Run,
          .perform = performPlainly};
}

}  // namespace semlab::cli
