#include <catch2/catch.hpp>
#include <filesystem>
#include <sstream>

#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"
#include "tests/support/harness.hpp"

namespace semlab::test {
namespace {

/// The lines of a page that run semlab on something that the project has.
std::vector<std::string> commandsShownIn(const std::string& page) {
  std::vector<std::string> commands;
  std::istringstream lines(readFile(page).value());
  for (std::string line; std::getline(lines, line);) {
    line.erase(0, line.find_first_not_of(" $"));
    if (line.starts_with("scripts/semlab ")) {
      line.erase(0, line.find("semlab"));
    }
    const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
    const bool runnable = has(" examples/") || has(" -e ") || has(" rules ") || has(" compare");
    if (line.starts_with("semlab ") && runnable) {
      commands.push_back(line);
    }
  }
  return commands;
}

}  // namespace

TEST_CASE("every command that the manual shows reaches a verdict") {
  namespace fs = std::filesystem;
  const TemporaryFolder folder;
  fs::copy(projectPath("examples"), folder.path() + "/examples", fs::copy_options::recursive);
  std::vector<std::string> pages = projectFiles("docs", ".md");
  pages.push_back(projectPath("README.md"));
  std::size_t count = 0;
  for (const std::string& page : pages) {
    for (const std::string& command : commandsShownIn(page)) {
      const ProcessResult result = shell(command, {.folder = folder.path()});
      CAPTURE(page, command, result.errors);
      CHECK((result.exitCode <= 1 ||
             (result.exitCode == 3 && result.output.find("(limit)") != std::string::npos)));
      ++count;
    }
  }
  CHECK(count >= 30);
}

}  // namespace semlab::test
