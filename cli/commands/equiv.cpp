#include "cli/commands/commands.hpp"
#include "cli/job.hpp"

namespace semlab::cli {

Subcommand equivCommand() {
  return {.name = "equiv",
          .summary = "Find an input that tells two versions of an Erlang module apart",
          .example =
              "semlab equiv examples/refactorings/leap_year/old.erl "
              "examples/refactorings/leap_year/new.erl",
          .operands = "OLD NEW",
          .operandHelp = "The two versions",
          .maxOperands = 2,
          .formats = {"text", "json", "html"},
          .engine = Command::Equiv,
          .perform = performPlainly};
}

}  // namespace semlab::cli
