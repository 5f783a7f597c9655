#include <catch2/catch.hpp>
#include <filesystem>
#include <sstream>

#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"

namespace semlab::test {
namespace {

/// What `cmake --install` leaves in a fresh prefix, with a shell that finds only that semlab.
class Installation {
 public:
  Installation() {
    const std::string build = std::filesystem::path(SEMLAB_BINARY).parent_path();
    const ProcessResult result = runProcess({"cmake", "--install", build, "--prefix", prefix_});
    CAPTURE(result.errors);
    REQUIRE(result.exitCode == 0);
  }

  /// Runs beside the installed examples.
  ProcessResult run(const std::string& line) const {
    return runProcess({"bash", "-c", R"(PATH="$0/bin:$PATH"; )" + line, prefix_},
                      {.folder = prefix_ + "/share/doc/semlab"});
  }

  /// What Bash offers for the last word of `line`.
  std::string completions(const std::string& line) const {
    return run("source ../../bash-completion/completions/semlab; COMP_WORDS=(" + line + R"();
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _semlab semlab "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo -n "${COMPREPLY[*]}")")
        .output;
  }

 private:
  TemporaryFolder folder_;
  std::string prefix_ = folder_.path() + "/où que ce soit";
};

const Words kCommands{"check", "run",     "trace",     "step", "explore", "verify",
                      "equiv", "compare", "translate", "test", "rules"};

}  // namespace

TEST_CASE("the installed program runs the example in the help of every command") {
  const Installation installed;
  CHECK_THAT(installed.run("command -v semlab").output, Catch::Contains("où que ce soit"));
  CHECK_THAT(installed.run("semlab --version").output, Catch::Matches("semlab [0-9.]+\n"));
  for (const std::string& command : kCommands) {
    CHECK_THAT(installed.run("semlab --help").output, Catch::Contains("\n  " + command + " "));
    const std::string help = installed.run("semlab " + command + " --help").output;
    REQUIRE_THAT(help, Catch::Contains("Example:\n  semlab " + command));
    const std::string example = help.substr(help.rfind("  semlab "));
    const ProcessResult result = installed.run(example);
    CAPTURE(example, result.errors);
    CHECK(result.exitCode == (command == "explore" ? 1 : 0));
  }
}

TEST_CASE("the man page has every command and option of the help") {
  const Installation installed;
  const std::string page = installed.run(R"(zcat ../../man/man1/semlab.1.gz | tr -d '\\')").output;
  for (const std::string& command : kCommands) {
    const std::size_t begin = page.find(".SS semlab " + command);
    REQUIRE(begin != std::string::npos);
    const std::string section = page.substr(begin, page.find("\n.S", begin) - begin);
    std::istringstream help(installed.run("semlab " + command + " --help").output);
    for (std::string line; std::getline(help, line);) {
      if (line.starts_with("  --")) {
        CHECK_THAT(section, Catch::Contains("fB" + line.substr(2, line.find(' ', 2) - 2) + "fR"));
      }
    }
  }
}

TEST_CASE("Bash completes commands, options, their choices, lessons and files") {
  const Installation installed;
  CHECK(installed.completions("semlab tra") == "trace translate");
  CHECK(installed.completions("semlab explore --no") == "--no-reduction");
  CHECK(installed.completions("semlab explore --format ''") == "text json html dot");
  CHECK(installed.completions("semlab translate --to ''") == "core kleene smt2");
  CHECK(installed.completions("semlab run --seed ''").empty());
  CHECK(installed.completions("semlab compare nond") == "nondeterminism");
  CHECK(installed.completions("semlab rules st") == "strata");
  CHECK(installed.completions("semlab test examples/su") == "examples/suite.yaml");
}

}  // namespace semlab::test
