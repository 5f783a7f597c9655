#include <editline/readline.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <iostream>

#include "cli/commands/commands.hpp"
#include "cli/job.hpp"
#include "common/render/json.hpp"
#include "common/teach/stepper.hpp"

namespace semlab::cli {
namespace {

std::optional<std::string> readWithEditing(const std::string& prompt) {
  std::fflush(stdout);
  const std::unique_ptr<char, void (*)(void*)> line(::readline(prompt.c_str()), std::free);
  if (!line) {
    return std::nullopt;
  }
  if (*line != '\0') {
    ::add_history(line.get());
  }
  return line.get();
}

/// Echoes the command, so that the output reads like a dialogue.
std::optional<std::string> readPiped(const std::string& prompt, const TextPage& page) {
  std::fflush(stdout);
  std::string line;
  if (!std::getline(std::cin, line)) {
    return std::nullopt;
  }
  page.print(doc::faint(prompt) + line);
  return line;
}

Status stepThrough(const Arguments& arguments, Console& console) {
  if (!arguments.operands.empty() && arguments.operands.front() == "-") {
    reject({},
           "`step` reads its commands from standard input, so the program must be a file or -e");
  }
  const Job job = jobOf(arguments);
  const bool json = arguments.format == "json";
  const TextPage page = json ? console.messages() : console.results();
  LineReader read = [&](const std::string& prompt) { return readPiped(prompt, page); };
  if (!json && ::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0) {
    std::setlocale(LC_CTYPE, "");
    page.print(doc::faint("Enter takes a step; `help` lists the commands."));
    read = readWithEditing;
  }
  const Report report = stepByHand(*job.language, job.invocation, read, page);
  if (json) {
    console.write(reportAsJson(report));
  }
  return report.status;
}

}  // namespace

Subcommand stepCommand() {
  return {.name = "step",
          .summary = "Step by hand: forward, back, and choose among the enabled steps",
          .example = "semlab step examples/aneris/race.aneris",
          .operands = "FILE",
          .operandHelp = "A program; commands are read from standard input",
          .engine = Command::Run,
          .omittedOptions = {"witness", "o"},
          .perform = stepThrough};
}

}  // namespace semlab::cli
