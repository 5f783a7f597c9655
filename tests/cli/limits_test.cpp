#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"

namespace semlab::test {
namespace {

constexpr int kFourGiB = 4096;

struct Excess {
  std::string command;  ///< With `@` for the file.
  std::string file;
  std::string text;
  std::string message;  ///< A part of it.
};

/// The first message, which must come in a whole report that is no verdict on the program.
std::string refusalOf(const Excess& excess, int addressSpaceMiB) {
  const TemporaryFolder folder;
  folder.write(excess.file, excess.text);
  folder.write("ok.aneris", "1");
  std::string line = "ulimit -v " + std::to_string(addressSpaceMiB * 1024) + "; semlab " +
                     excess.command + " --format json";
  line.replace(line.find('@'), 1, excess.file);
  const ProcessResult result = shell(line, {.folder = folder.path()});
  CAPTURE(line, excess.text.substr(0, 200), result.errors);
  REQUIRE((result.exitCode == 2 || result.exitCode == 3));
  const nlohmann::json report = nlohmann::json::parse(result.output);
  CHECK(report.value("reason", "limit") == "limit");
  return report.at("diagnostics").at(0).at("message");
}

void checkRefusals(const std::vector<Excess>& excesses, int addressSpaceMiB = kFourGiB) {
  for (const Excess& excess : excesses) {
    CAPTURE(excess.command, excess.file);
    CHECK_THAT(refusalOf(excess, addressSpaceMiB), Catch::Contains(excess.message));
  }
}

const std::string kHoardNumbers =
    "letrec 'f'/2 = fun (N, L) -> let M = call 'erlang':'+'(N, 1) in apply 'f'/2(M, [M | L]) "
    "in apply 'f'/2(call 'erlang':'bsl'(1, 30000000), [])";
const std::string kHoardAnerisNumbers =
    "let rec big n k = if k = 0 then n else big (n * n) (k - 1) in "
    "let rec f n l = f (n + 1) (n, l) in f (big 3 24) ()";

}  // namespace

TEST_CASE("programs that grow without end stop at a limit under a 4 GiB cap", "[unsanitized]") {
  const std::string run = "run @ --memory 200 --timeout 100";
  checkRefusals({
      {run, "p.aneris", "let rec f n = 1 + f n in f 0", "--memory raises"},
      {run, "p.core", "letrec 'f'/0 = fun () -> {apply 'f'/0()} in apply 'f'/0()", "limit"},
      {run, "p.core.st", "program Core; procedure main() { call main(); };", "limit"},
      {run, "p.aneris", R"(let rec f s = f (s ++ s) in f "x")", "limit"},
      {run, "p.core.st",
       R"(program Core; procedure main() { var s : string := "x";
          while (true) { s := str.concat(s, s); } };)",
       "limit"},
      {run, "p.aneris", "1 << 1000000000000", "limit"},
      {run, "p.aneris", kHoardAnerisNumbers, "--memory raises"},
      {run, "p.core", kHoardNumbers, "--memory raises"},
      {run + " --size t=1000000000", "p.ivy", "#lang ivy1.7\ntype t\nrelation r(X:t, Y:t)", ""},
  });
}

TEST_CASE("memory that the system refuses, to GMP too, is a limit", "[unsanitized]") {
  const std::string run = "run @ --memory 100000 --timeout 100";
  checkRefusals({{run, "p.aneris", "let rec f n = 1 + f n in f 0", "no more memory"},
                 {run, "p.aneris", kHoardAnerisNumbers, "no more memory"},
                 {run, "p.core", kHoardNumbers, "no more memory"}},
                600);
}

TEST_CASE("oversized YAML and witnesses are refused under a 4 GiB cap", "[unsanitized]") {
  std::string bomb = "k0: &k0 [x, x]\n";
  for (int level = 1; level < 60; ++level) {
    const std::string below = "*k" + std::to_string(level - 1);
    bomb += "k" + std::to_string(level) + ": &k" + std::to_string(level);
    bomb.append(" [").append(below).append(", ").append(below).append("]\n");
  }
  checkRefusals({
      {"test @", "s.yaml", bomb, "aliases"},
      {"compare @", "l.yaml", repeated("[", 1'000'000), "deeper than"},
      {"compare @", "l.yaml", repeated("- ", 1'000'000), "deeper than"},
      {"run ok.aneris --replay @", "w.json", repeated("[", 1'000'000), "nested too deeply"},
      {"run @ --replay /dev/zero", "p.aneris", "1", "larger than 32 MiB"},
  });
}

TEST_CASE("many jobs leave room for the work under a 4 GiB cap", "[unsanitized]") {
  const std::string search =
      "semlab explore bench/ivy/lock_service.ivy --size client=6 --size lock=2 --no-reduction";
  const ProcessResult crowded = shell("ulimit -v 4194304; " + search + " --jobs 64");
  CHECK(crowded.exitCode == 0);
  CHECK(crowded.output == shell(search + " --jobs 1").output);
}

TEST_CASE("what one test of a suite used does not count against the next", "[unsanitized]") {
  const TemporaryFolder folder;
  const std::string suite = folder.write("s.yaml", R"(tests:
  - language: aneris
    program: let rec f l = f (1, l) in f ()
    options: {memory: 200, timeout: 100}
    expect: {status: inconclusive, reason: limit}
  - language: aneris
    program: let rec f n = if n = 0 then 0 else f (n - 1) in f 3000000
    options: {memory: 100, timeout: 100}
    expect: {value: 0})");
  CHECK_THAT(semlab({"test", suite}).output, Catch::EndsWith("2 passed, 0 failed\n"));
}

}  // namespace semlab::test
