#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand traceCommand() {
  return {.name = "trace",
          .summary = "Evaluate, showing each step or the derivation with its rules",
          .example = "semlab trace --lang aneris -e 'let x = ref 1 in !x + 1'",
          .operands = "FILE",
          .operandHelp = kProgramOperandHelp,
          .formats = {"text", "json", "html", "latex"},
          .engine = Command::Trace,
          .perform = performTracing};
}

}  // namespace semlab::cli
