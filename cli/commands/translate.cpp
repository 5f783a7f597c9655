#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand translateCommand() {
  return {.name = "translate",
          .summary = "Show a program in another form",
          .example = "semlab translate examples/strata/gcd.core.st --to smt2",
          .operands = "FILE",
          .operandHelp = kProgramOperandHelp,
          .engine = Command::Translate,
          .perform = performPlainly};
}

}  // namespace semlab::cli
