#include <catch2/catch.hpp>
#include <sstream>
#include <thread>

#include "common/render/comparison_text.hpp"
#include "common/source/utf8.hpp"
#include "common/system/files.hpp"
#include "common/teach/lesson.hpp"
#include "common/teach/stepper.hpp"
#include "common/teach/suite.hpp"
#include "tests/common/dice.hpp"
#include "tests/support/harness.hpp"

namespace semlab::test {
namespace {

const Registry& diceOnly() {
  static const Registry registry({&dice()});
  return registry;
}

// Users keep lessons and suites. These two must be read in every later release.
constexpr std::string_view kLessonOfFormat1 = R"(version: 1
title: Counting
question: Where does it end?
commentary: It depends.
panels:
  - {title: Up, language: dice, program: inc print inc, expect: {value: 2, output: "1\n"}}
  - title: Stuck
    commentary: On purpose.
    language: dice
    command: trace
    program: inc not3
    options: {start: 2}
    expect: {status: failed, message: Not-3}
  - {language: dice, command: explore, program: roll, expect: {outcomes: [2, 0, 1], states: 4}}
)";

constexpr std::string_view kSuiteOfFormat1 = R"(version: 1
title: Week <1>
tests:
  - {title: right, file: two.dice, expect: {value: 2}}
  - {title: wrong, file: two.dice, expect: {output: "1\n3\n"}}
  - {title: endless, language: dice, program: spin, options: {fuel: 9}}
)";

std::string lessonComplaint(const std::string& panel) {
  Report report;
  reportErrors(report,
               [&] { readLesson(textInput("title: t\npanels:\n  - " + panel), diceOnly()); });
  return summary(report);
}

std::string dialogue(const std::string& program, const std::string& commands) {
  std::istringstream typed(commands);
  std::string printed;
  const LineReader read = [&](const std::string& prompt) -> std::optional<std::string> {
    std::string line;
    if (!std::getline(typed, line)) {
      return std::nullopt;
    }
    printed += prompt + line + "\n";
    return line;
  };
  stepByHand(dice(), {Command::Run, {textInput(program)}, {}}, read,
             {[&](std::string_view text) { printed += text; }});
  return printed;
}

}  // namespace

TEST_CASE("a lesson is ok when each panel does what it expects, stuck ones included") {
  const Page page = playLesson(readLesson(textInput(std::string(kLessonOfFormat1)), diceOnly()));
  CHECK(judgeLesson(page).status == Status::Ok);
  CHECK(page.conclusion == "The panels differ in result, order of effects, steps and rules used.");
  CHECK(renderFlat(page.differences.rows.at(0).at(2)) == "n ↦ 1\nn ↦ 2\nprints 1");

  std::string wrong(kLessonOfFormat1);
  wrong.replace(wrong.find("value: 2"), 8, "value: 3");
  CHECK(judgeLesson(playLesson(readLesson(textInput(wrong), diceOnly()))).status == Status::Failed);
}

TEST_CASE("a comparison fits the width that it is given") {
  const Page page = playLesson(readLesson(textInput(std::string(kLessonOfFormat1)), diceOnly()));
  for (const std::size_t width : {40, 80, 160}) {
    for (const Line& line : layOut(describeComparison(page, width, 6), width)) {
      REQUIRE(countCharacters(renderLine(line, false)) <= width);
    }
  }
}

TEST_CASE("mistakes in a case name their place") {
  CHECK(lessonComplaint("{language: dice, program: inc, expcet: {}}") ==
        "rejected 3:36: unknown key `expcet`; did you mean `expect`?");
  CHECK(lessonComplaint("{language: dice, program: inc, options: {start: x}}") ==
        "rejected 3:53: --start takes a whole number from 0, not `x`");
  CHECK_THAT(lessonComplaint("{language: dice, program: inc, options: {witness: w}}"),
             Catch::Contains("unknown key `witness`"));
  CHECK_THAT(lessonComplaint("{program: inc}"), Catch::Contains("needs a `language`"));
  CHECK_THAT(lessonComplaint("{file: none.dice}"), Catch::StartsWith("rejected 3:12: cannot read"));
  CHECK_THAT(lessonComplaint("{language: dice, program: inc, expect: {status: fine}}"),
             Catch::Contains("must be ok, failed"));
}

TEST_CASE("a suite says what differs, and counts a limit apart from a failure") {
  const TemporaryFolder folder;
  folder.write("two.dice", "inc print inc print");
  const Suite suite = readSuite(readInput(folder.write("suite.yaml", kSuiteOfFormat1)), diceOnly());
  Report overall;
  std::vector<TestResult> results;
  results.reserve(suite.tests.size());
  for (const Case& test : suite.tests) {
    results.push_back(judgeTest(test, execute(*test.language, test.invocation), overall));
  }
  CHECK(overall.status == Status::Failed);
  CHECK(countResults(results) == "1 passed, 1 failed, 1 inconclusive");
  CHECK(renderText(describe(results[1])) ==
        "failed  wrong\n"
        "        output, line 2\n"
        "          expected  3↵\n"
        "          got       2↵");
  CHECK_THAT(testsAsJunit(suite.title, results),
             Catch::Contains(R"(name="Week &lt;1&gt;" tests="3" failures="1" errors="1")"));
}

TEST_CASE("the stepper lets the user choose, and take a choice back") {
  CHECK(dialogue("roll inc", "3\nback\n2\nnext\nstate") ==
        "start n = 0\n"
        "the die:\n   1) 0\n   2) 1\n   3) 2\n"
        "[0] > 3\n"
        "   1  Roll  test:1:1\n      ⟦roll⟧\n      • n: 0 → 2\n"
        "enabled: Inc\n"
        "[1] > back\n"
        "start n = 0\n"
        "the die:\n   1) 0\n   2) 1\n   3) 2\n"
        "[0] > 2\n"
        "   1  Roll  test:1:1\n      ⟦roll⟧\n      • n: 0 → 1\n"
        "enabled: Inc\n"
        "[1] > next\n"
        "   2  Inc  test:1:6\n      ⟦inc⟧\n      • n: 1 → 2\n"
        "end   n = 2\n2\n"
        "[2] > state\nn = 2\n");
}

TEST_CASE("the stepper runs until a rule or a line, and survives mistakes") {
  CHECK_THAT(dialogue("inc inc print inc", "until print\nstate"),
             Catch::EndsWith("[3] > state\nn = 2\n"));
  CHECK_THAT(dialogue("inc\ninc\ninc", "until line 2\nstate"),
             Catch::EndsWith("[2] > state\nn = 2\n"));
  CHECK_THAT(dialogue("spin", "continue\nstate"), Catch::Contains("[100000] > state"));
  CHECK_THAT(dialogue("roll", "9\nbakc\nuntil rol\n1"),
             Catch::Contains("no alternative 9") && Catch::Contains("did you mean `back`?") &&
                 Catch::Contains("did you mean `Roll`?") && Catch::EndsWith("end   n = 0\n0\n"));
  CHECK_THAT(dialogue("guess", "value x\nvalue 7"),
             Catch::Contains("`x` is not a number") && Catch::EndsWith("end   n = 7\n7\n"));
}

TEST_CASE("under the stepper the timeout is for computing, and not for thinking") {
  const auto spun = [](const char* timeout, std::chrono::milliseconds thinking) {
    std::optional<std::string> command = "next 2000";
    const LineReader read = [&](const std::string& /*prompt*/) {
      std::this_thread::sleep_for(std::exchange(thinking, {}));
      return std::exchange(command, std::nullopt);
    };
    return summary(stepByHand(dice(), {Command::Run, {textInput("spin")}, {{"timeout", timeout}}},
                              read, {[](std::string_view /*text*/) {}}));
  };
  CHECK(spun("1", std::chrono::milliseconds(1100)) == "ok");
  CHECK_THAT(spun("1e-9", {}), Catch::Contains("--timeout raises"));
}

TEST_CASE("the stepper saves a witness that replays") {
  const TemporaryFolder folder;
  const std::string path = folder.path() + "/w.json";
  CHECK_THAT(dialogue("roll guess inc", "3\nvalue 40\nsave " + path),
             Catch::Contains("saved 2 choices"));
  CHECK(summary(executeText(dice(), Command::Run, "roll guess inc", {{"replay", path}})) ==
        "ok: 43");
}

}  // namespace semlab::test
