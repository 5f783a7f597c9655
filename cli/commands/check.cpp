#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand checkCommand() {
  return {.name = "check",
          .summary = "Parse, resolve names and check types",
          .example = "semlab check --derivation examples/ivy/turnstile.ivy",
          .operands = "FILE",
          .operandHelp = kProgramOperandHelp,
          .formats = {"text", "json", "html", "latex"},
          .engine = Command::Check,
          .perform = [](const Arguments& arguments, Console& console) {
            return arguments.options.flag("derivation") ? performTracing(arguments, console)
                                                        : performPlainly(arguments, console);
          }};
}

}  // namespace semlab::cli
