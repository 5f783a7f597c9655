#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand verifyCommand() {
  return {.name = "verify",
          .summary = "Prove assertions and invariants with Z3",
          .example = "semlab verify examples/strata/gcd.core.st",
          .operands = "FILE",
          .operandHelp = kProgramOperandHelp,
          .formats = {"text", "json", "html"},
          .engine = Command::Verify,
          .perform = performPlainly};
}

}  // namespace semlab::cli
