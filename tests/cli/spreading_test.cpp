#include <catch2/catch.hpp>
#include <set>
#include <sstream>

#include "common/source/utf8.hpp"
#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"

namespace semlab::test {
namespace {

using Json = nlohmann::json;

/// The reports of three shards, as GNU parallel runs them.
std::vector<Json> shardsOf(const std::string& line) {
  const TemporaryFolder home;
  const ProcessResult result = shell(
      "parallel --will-cite --keep-order semlab " + line + " --format json --shard {}/3 ::: 1 2 3",
      {.environment = {"HOME=" + home.path()}});
  CAPTURE(result.errors);
  std::vector<Json> reports;
  std::istringstream lines(result.output);
  for (std::string report; std::getline(lines, report);) {
    reports.push_back(Json::parse(report));
  }
  REQUIRE(reports.size() == 3);
  return reports;
}

Json wholeOf(const std::string& line) {
  return Json::parse(shell("semlab " + line + " --format json").output);
}

/// Every shard must have done something.
std::multiset<Json> gathered(const std::vector<Json>& reports, const char* key) {
  std::multiset<Json> items;
  for (const Json& report : reports) {
    CHECK(!report.at(key).empty());
    items.insert(report.at(key).begin(), report.at(key).end());
  }
  return items;
}

}  // namespace

TEST_CASE("the shards of a suite run each test once") {
  const std::string line = "test examples/suite.yaml";
  CHECK(gathered(shardsOf(line), "tests") == gathered({wholeOf(line)}, "tests"));
}

TEST_CASE("the shards of sampling make the same runs as the whole") {
  const std::string line = "explore examples/aneris/race.aneris --samples 50";
  const std::vector<Json> shards = shardsOf(line);
  CHECK(shards[0].at("samples") == 17);
  CHECK(shards[2].at("samples") == 16);

  const TemporaryFolder folder;
  const std::string wide = "explore --samples 12 " + folder.write("p.aneris", "rand 1000000000");
  CHECK(gathered(shardsOf(wide), "outcomes") == gathered({wholeOf(wide)}, "outcomes"));
}

TEST_CASE("the shards of equiv judge each function once, and as the whole does") {
  const TemporaryFolder folder;
  const auto version = [&](const std::string& name, const std::string& last) {
    return folder.write(name,
                        "module 'm' ['f'/1, 'g'/1, 'h'/1] attributes [] 'f'/1 = fun (X) -> X "
                        "'g'/1 = fun (X) -> {X} 'h'/1 = fun (X) -> " +
                            last + " end");
  };
  const std::string line = "equiv " + version("old.core", "[X]") + " " + version("new.core", "[]");
  const std::vector<Json> shards = shardsOf(line);
  CHECK(gathered(shards, "functions") == gathered({wholeOf(line)}, "functions"));
  CHECK(shards[0].at("status") == "ok");
  CHECK(shards[2].at("status") == "failed");
}

TEST_CASE("the number of jobs changes no report", "[threads]") {
  const TemporaryFolder folder;
  const std::string tosses = folder.write(
      "p.core.st", "program Core; procedure main(out r : int) { r := 0; " +
                       repeated("if * { r := 2 * r; } else { r := 2 * r + 1; } ", 10) + "};");
  for (const std::string& line :
       Words{"explore bench/aneris/two_phase_6.aneris --timeout 600",
             "explore bench/ivy/lock_service.ivy --size client=5 --no-reduction --timeout 600",
             "explore examples/aneris/two_phase_commit.aneris --samples 200 --timeout 600",
             "explore examples/ivy/token_ring.ivy --samples 200 --timeout 600",
             "explore --samples 200 --timeout 600 " + tosses, "explore --timeout 600 " + tosses,
             "verify examples/ivy/double_vote.ivy --timeout 600",
             "verify examples/strata/midpoint.core.st --timeout 600",
             "equiv examples/refactorings/wrong_discount/{old,new}.erl --timeout 600"}) {
    const ProcessResult alone = shell("semlab " + line + " --format json --jobs 1");
    const ProcessResult team = shell("semlab " + line + " --format json --jobs 3");
    CAPTURE(line, team.errors);
    CHECK(Json::parse(alone.output).at("status") != "rejected");
    CHECK(team.exitCode == alone.exitCode);
    CHECK(team.output == alone.output);
  }
}

TEST_CASE("Ctrl-C ends a search with a report of what it covered") {
  // semlab is ready for the signal by the time that it reads its program from the pipe.
  const TemporaryFolder folder;
  const ProcessResult result = shell(
      "mkfifo p.aneris; semlab explore p.aneris --timeout 600 --format json & "
      "echo 'let rec f n = if rand 2 = 0 then n else f (n + 1) in f 0' >p.aneris; "
      "sleep 0.3; kill -INT $!; wait $!",
      {.folder = folder.path()});
  CHECK(result.exitCode == 3);
  const Json report = Json::parse(result.output);
  CHECK(report.at("diagnostics").at(0).at("message") == "interrupted");
  CHECK(!report.value("exhausted", false));
}

}  // namespace semlab::test
