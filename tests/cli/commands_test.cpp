#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"
#include "tests/support/harness.hpp"

namespace semlab::test {
namespace {

struct Sample {
  std::string language;
  std::string program;
  std::string rule;
};

const std::vector<Sample>& samples() {
  static const std::vector<Sample> all{
      {"aneris", "fst (1, 2)", "FST-STEP"},
      {"corerl", "let X = 1 in X", "3.10"},
      {"strata", "program Core; procedure main(out r : int) { r := 1; };", "eval_set"},
      {"ivy", "individual x : bool\nx := true", "ASSIGN"},
  };
  return all;
}

}  // namespace

TEST_CASE("every language checks, runs and traces, by a rule that `rules` shows") {
  for (const auto& [language, program, rule] : samples()) {
    CAPTURE(language);
    CHECK(reportOf({"check", "--lang", language, "-e", program}).at("status") == "ok");
    CHECK(reportOf({"run", "--lang", language, "-"}, {.input = program}).at("status") == "ok");
    CHECK_THAT(semlab({"trace", "--lang", language, "-e", program}).output, Catch::Contains(rule));
    CHECK_THAT(reportOf({"trace", "--lang", language, "-e", program}).at("trace").dump(),
               Catch::Contains(R"("rule":")" + rule + '"'));
    CHECK(reportOf({"rules", language, rule}).at("rules").at(0).at("name") == rule);
    CHECK_THAT(
        semlab({"step", "--lang", language, "-e", program}, {.input = "until " + rule}).output,
        Catch::Contains("> until " + rule + "\n") && !Catch::Contains("error"));
  }
}

TEST_CASE("results go to standard output, and diagnostics to standard error") {
  const ProcessResult good = semlab({"run", "--lang", "aneris", "-e", "6 * 7"});
  CHECK((good.exitCode == 0 && good.output == "42\n" && good.errors.empty()));
  const ProcessResult stuck = semlab({"run", "--lang", "aneris", "-e", "1 +\n fst 2"});
  CHECK((stuck.exitCode == 1 && stuck.output == "failed\n"));
  CHECK_THAT(stuck.errors, Catch::StartsWith("<-e>:2:2: error:") && Catch::Contains("FST-STEP") &&
                               !Catch::Contains("\x1b"));
}

TEST_CASE("an argument may look like an option or a list") {
  const TemporaryFolder folder;
  const std::string module = folder.write(
      "m.core", "module 'm' ['pair'/2] attributes [] 'pair'/2 = fun (A, B) -> {A, B} end");
  CHECK(
      reportOf({"run", "--arg", "-5", "--arg", "[1,2]", module, "--entry", "pair/2"}).at("value") ==
      "{-5,[1,2]}");
}

TEST_CASE("bad usage is one JSON object with exit code 2") {
  const std::string race = "examples/aneris/race.aneris";
  const std::vector<std::pair<Words, std::string>> cases{
      {{"rnu", race}, "did you mean `run`?"},
      {{"run"}, "needs FILE"},
      {{"run", race, race}, "one too many"},
      {{"run", race, "--sed", "1"}, "did you mean `--seed`?"},
      {{"run", race, "--seed", "x"}, "whole number"},
      {{"run", race, "--size", "t=2"}, "takes no --size for AnerisLang"},
      {{"run", race, "--lang", "coq"}, "is not a language"},
      {{"run", race, "-e", "1"}, "not both"},
      {{"run", "-e", "1"}, "needs --lang"},
      {{"run", "none.ivy"}, "no such file"},
      {{"run", "examples"}, "is a folder"},
      {{"run", "CMakeLists.txt"}, "cannot tell the language"},
      {{"translate", race}, "needs --to"},
      {{"rules", "ivy", "ASIGN"}, "did you mean `ASSIGN`?"},
      {{"compare", "closure"}, "did you mean `closures`?"},
      {{"compare", "closures", "--seed", "1"}, "a lesson sets its own options"},
      {{"test"}, "needs a suite"},
  };
  for (const auto& [words, message] : cases) {
    const nlohmann::json report = reportOf(words);
    CHECK(report.at("status") == "rejected");
    CHECK_THAT(report.at("diagnostics").at(0).at("message"), Catch::Contains(message));
  }
}

TEST_CASE("a failure that explore finds replays under run") {
  const TemporaryFolder folder;
  const std::string witness = folder.path() + "/w.json";
  for (const Words& search : {Words{"examples/aneris/counter.aneris", "--duplicate", "1"},
                              Words{"examples/ivy/double_vote.ivy"}}) {
    Words words{"explore", "--witness", witness};
    words.insert(words.end(), search.begin(), search.end());
    const nlohmann::json found = reportOf(words);
    const nlohmann::json replayed = reportOf({"run", search[0], "--replay", witness});
    CHECK((found.at("status") == "failed" && replayed.at("status") == "failed"));
    CHECK(replayed.at("diagnostics").at(0).at("line") == found.at("diagnostics").at(0).at("line"));
  }
}

TEST_CASE("every lesson is built in, does what it expects, and fits 80 columns") {
  const nlohmann::json lessons = reportOf({"compare"}).at("lessons");
  CHECK(lessons.size() == projectFiles("examples/lessons", ".yaml").size());
  CHECK(lessons.size() >= 10);
  const TemporaryFolder elsewhere;
  for (const nlohmann::json& lesson : lessons) {
    const ProcessResult result =
        semlab({"compare", lesson.at("name")},
               {.folder = elsewhere.path(), .environment = {"COLUMNS=80"}});
    CAPTURE(result.output, result.errors);
    CHECK(result.exitCode == 0);
    const std::u32string text = codePoints(result.output);
    for (std::size_t begin = 0; begin < text.size(); begin = text.find('\n', begin) + 1) {
      REQUIRE(text.find('\n', begin) - begin <= 80);
    }
  }
}

TEST_CASE("compare takes programs too, and a stuck one is a result like another") {
  const TemporaryFolder folder;
  const Words words{"compare", folder.write("a.aneris", "fst 1"), folder.write("b.core", "{1}")};
  const nlohmann::json report = reportOf(words);
  CHECK(report.at("status") == "ok");
  CHECK(report.at("panels").at(0).at("status") == "failed");
  CHECK(report.at("panels").at(1).at("result") == "{1}");
  CHECK(reportOf({"compare", words[1], folder.write("c.core", "{")}).at("status") == "rejected");
}

TEST_CASE("the example suite passes, and writes JUnit XML") {
  const TemporaryFolder folder;
  const std::string junit = folder.path() + "/results.xml";
  const nlohmann::json whole = reportOf({"test", "examples/suite.yaml", "--junit", junit});
  CHECK(whole.at("status") == "ok");
  CHECK_THAT(readFile(junit).value_or(""), Catch::Contains(R"(failures="0" errors="0")"));
}

}  // namespace semlab::test
