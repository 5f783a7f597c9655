#include <catch2/catch.hpp>
#include <filesystem>

#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"

namespace semlab::test {
namespace {

constexpr const char* kLongTrace =
    "semlab trace --lang aneris -e 'let rec f n = if n = 0 then 0 else f (n - 1) in f 1000'";

}  // namespace

TEST_CASE("-o writes the result, but not for a rejected program") {
  const TemporaryFolder folder;
  const std::string program = folder.write("café 1.ANERIS", "1 + 1");
  const std::string result = folder.write("result", "old");
  CHECK(semlab({"run", "--lang", "aneris", "-e", "(", "-o", result}).exitCode == 2);
  CHECK(readFile(result) == "old");
  CHECK(semlab({"run", program, "-o", result}).output.empty());
  CHECK(readFile(result) == "2\n");
}

TEST_CASE("no output replaces a program, its module, a witness, a suite or a lesson") {
  const TemporaryFolder folder;
  const std::map<std::string, std::string> files{
      {"p.aneris", "open Two\ntwo + rand 2"},
      {"two.aneris", "let two = 2"},
      {"s.yaml", "tests: [{file: p.aneris}]"},
      {"l.yaml", "title: t\npanels: [{file: p.aneris}]"}};
  for (const auto& [name, text] : files) {
    folder.write(name, text);
  }
  const ProcessOptions there{.folder = folder.path()};
  REQUIRE(shell("semlab run p.aneris --witness w.json && ln -s p.aneris link", there).exitCode ==
          0);
  const std::optional<std::string> witness = readFile(folder.path() + "/w.json");
  for (const char* line :
       {"run p.aneris -o p.aneris", "run p.aneris -o link", "run p.aneris -o two.aneris",
        "run p.aneris --fuel x --format json -o p.aneris", "run p.aneris --witness ./p.aneris",
        "run p.aneris --witness two.aneris", "trace p.aneris --format html -o two.aneris",
        "run p.aneris --format json -o two.aneris", "run p.aneris --replay w.json -o w.json",
        "run p.aneris --replay w.json --witness w.json", "test s.yaml -o s.yaml",
        "test s.yaml --junit p.aneris", "test s.yaml --junit two.aneris",
        "compare l.yaml -o l.yaml", "compare l.yaml -o two.aneris"}) {
    CAPTURE(line);
    const ProcessResult result = shell(std::string("semlab ") + line, there);
    CHECK(result.exitCode == 2);
    CHECK_THAT(result.errors + result.output, Catch::Contains("is an input"));
  }
  for (const auto& [name, text] : files) {
    CHECK(readFile(folder.path() + "/" + name) == text);
  }
  CHECK(readFile(folder.path() + "/w.json") == witness);
  CHECK_THAT(shell("semlab run p.aneris -o x --witness ./x", there).errors,
             Catch::Contains("the same file"));
}

TEST_CASE("a file that cannot be written whole stays as it was") {
  const TemporaryFolder folder;
  const std::string result = folder.write("result", "old");
  const ProcessResult cut =
      shell(std::string("ulimit -f 8; ") + kLongTrace + " -o result", {.folder = folder.path()});
  CHECK(cut.exitCode == 2);
  CHECK_THAT(cut.errors, Catch::Contains("cannot write result"));
  CHECK(readFile(result) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("a full disk is an error") {
  for (const std::string line : {"semlab --help", "semlab rules ivy", kLongTrace}) {
    const ProcessResult result = shell(line + " >/dev/full");
    CHECK(result.exitCode == 2);
    CHECK_THAT(result.errors, Catch::Contains("no space left"));
  }
  CHECK_THAT(semlab({"rules", "ivy", "-o", "/dev/full"}).errors, Catch::Contains("no space left"));
}

TEST_CASE("a closed pipe ends quietly, even if the parent ignores the signal") {
  for (const std::string before : {"", "trap '' PIPE; "}) {
    const ProcessResult result = shell(before + kLongTrace + " | head -c 5");
    CHECK(result.output == "start");
    CHECK(result.errors.empty());
  }
}

}  // namespace semlab::test
