#include <csignal>
#include <exception>

#include "cli/commands/commands.hpp"
#include "cli/console.hpp"
#include "cli/program/allocators.hpp"
#include "cli/program/last_words.hpp"
#include "common/render/json.hpp"
#include "common/render/report_text.hpp"
#include "common/step/budget.hpp"
#include "common/system/threads.hpp"

namespace semlab::cli {
namespace {

void setSignals() {
  // A reader that has seen enough ends us quietly, whatever our parent arranged.
  std::signal(SIGPIPE, SIG_DFL);
  // A file past `ulimit -f` is then an error like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  // The first Ctrl-C ends the work with a report of what was covered; a second ends the process.
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) { Budget::interrupt(); };
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  ::sigaction(SIGINT, &action, nullptr);
}

Status dispatch(const std::vector<std::string>& words, Console& console) {
  const std::vector<Subcommand> commands = allCommands();
  const std::optional<Arguments> arguments = parseArguments(words, commands, console);
  if (arguments && arguments->outputFile) {
    console.redirect(*arguments->outputFile);
  }
  const Status status = arguments ? arguments->command->perform(*arguments, console) : Status::Ok;
  if (status == Status::Rejected && arguments->format != "json") {
    console.abandon();
  }
  console.finish();
  return status;
}

/// What goes wrong outside a command's own report gets a report too.
Status runCommandLine(const std::vector<std::string>& words) {
  Console console;
  Report trouble;
  Status status = Status::Ok;
  try {
    reportErrors(trouble, [&] { withLargeStack([&] { status = dispatch(words, console); }); });
  } catch (const std::exception& bug) {
    trouble.giveUp({Reason::Unsupported, {}, std::string("a bug in semlab: ") + bug.what()});
  }
  if (trouble.status == Status::Ok) {
    return status;
  }
  console.abandon();
  if (asksForJson(words)) {
    console.write(reportAsJson(trouble));
  } else {
    printReport(trouble, console.results(), console.messages());
  }
  return trouble.status;
}

}  // namespace
}  // namespace semlab::cli

// NOLINTNEXTLINE(bugprone-exception-escape): only a lack of memory can, and that has last words.
int main(int argc, char** argv) {
  using namespace semlab::cli;
  const std::vector<std::string> words(argv + 1, argv + argc);
  setSignals();
  prepareLastWords(asksForJson(words));
  superviseGmp();
  return static_cast<int>(runCommandLine(words));
}
