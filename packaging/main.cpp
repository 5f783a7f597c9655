// Writes the man page and the shells' completions from the tables that the command line is parsed
// with, so that they cannot fall behind it.

#include <filesystem>

#include "cli/commands/commands.hpp"
#include "common/system/files.hpp"
#include "packaging/completions.hpp"
#include "packaging/man_page.hpp"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): that fails the build.
  using namespace semlab;
  const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
  const std::vector<cli::Subcommand> commands = cli::allCommands();
  std::filesystem::create_directories(folder);
  writeFile(folder / "semlab.1", packaging::manPage(commands));
  writeFile(folder / "semlab.bash", packaging::bashCompletion(commands));
  writeFile(folder / "semlab.zsh", packaging::zshCompletion(commands));
  writeFile(folder / "semlab.fish", packaging::fishCompletion(commands));
}
