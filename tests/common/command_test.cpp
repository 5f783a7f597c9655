#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "common/command/witness.hpp"
#include "common/render/json.hpp"
#include "common/source/utf8.hpp"
#include "common/system/files.hpp"
#include "tests/common/dice.hpp"
#include "tests/support/harness.hpp"

namespace semlab::test {
namespace {

std::string ran(const std::string& program, Options options = {}) {
  return summary(executeText(dice(), Command::Run, program, std::move(options)));
}

Report explored(const std::string& program, Options options = {}) {
  return executeText(dice(), Command::Explore, program, std::move(options));
}

constexpr std::string_view kStuckAtThree =
    "failed: stuck at `not3`: rule Not-3 needs n ≠ 3, but n is 3";

}  // namespace

TEST_CASE("a run ends in a value, stuck, rejected or at a limit") {
  CHECK(ran("inc inc not3") == "ok: 2");
  CHECK(ran("inc not3", {{"start", "2"}}) == kStuckAtThree);
  CHECK(ran("inc\n oops") == "rejected 2:2: unknown word");
  CHECK(ran("spin", {{"fuel", "5000"}}) ==
        "inconclusive (limit): stopped after 5000 steps; --fuel raises the limit");
  CHECK_THAT(ran("spin", {{"timeout", "0.01"}}), Catch::Contains("--timeout raises"));
  CHECK_THAT(ran("spin", {{"memory", "1"}}), Catch::Contains("--memory raises"));
}

TEST_CASE("fuel counts steps exactly") {
  CHECK(ran(repeated("inc ", 3000), {{"fuel", "3000"}}) == "ok: 3000");
  CHECK_THAT(ran(repeated("inc ", 3000), {{"fuel", "2999"}}), Catch::StartsWith("inconclusive"));
}

TEST_CASE("options are checked before the program is read") {
  CHECK(ran("oops", {{"drop", "true"}}) == "rejected: `run` takes no --drop for Dice");
  CHECK(ran("inc", {{"seed", "-1"}}) == "rejected: --seed takes a whole number from 0, not `-1`");
  CHECK(ran("inc", {{"seed", "1"}, {"seed", "2"}}) == "rejected: --seed is given more than once");
  CHECK_THAT(ran("inc", {{"timeout", "nan"}}), Catch::Contains("seconds above 0"));
  CHECK_THAT(summary(executeText(dice(), Command::Verify, "inc")),
             Catch::StartsWith("inconclusive (unsupported)"));
}

TEST_CASE("the seed fixes a run, and a trace agrees with it") {
  const std::string program = repeated("roll guess ", 20);
  std::set<std::string> results;
  for (const char* seed : {"1", "2", "3", "4"}) {
    RuleLog log;
    results.insert(ran(program, {{"seed", seed}}));
    CHECK(summary(executeText(dice(), Command::Trace, program, {{"seed", seed}}, &log)) ==
          ran(program, {{"seed", seed}}));
  }
  CHECK(results.size() > 1);
}

TEST_CASE("a trace that is held may take an eighth of the memory, and one that is printed more",
          "[unsanitized]") {
  const Options little{{"memory", "64"}, {"fuel", "50000"}, {"timeout", "600"}};
  TraceRecorder recorder;
  CHECK_THAT(summary(executeText(dice(), Command::Trace, "spin", little, &recorder)),
             Catch::EndsWith("stopped with 8 MiB of trace to show; --memory raises the limit"));
  CHECK(recorder.overflowed());
  CHECK(recorder.take().steps.size() > 1000);
  CHECK_THAT(traceText(dice(), "spin", little), Catch::Contains("\n50000  "));
}

TEST_CASE("holding a trace flat does not change its JSON") {
  const auto json = [](TraceRecorder&& recorder) {
    const Report report = executeText(dice(), Command::Trace, "roll inc print", {}, &recorder);
    const Trace trace = recorder.take();
    return reportAsJson(report, &trace);
  };
  CHECK(json(FlatTraceRecorder()) == json(TraceRecorder()));
}

TEST_CASE("a trace gives the rule, the redex and the change of each step") {
  CHECK(traceText(dice(), "inc") ==
        "start n = 0\n"
        "   1  Inc  test:1:1\n"
        "      ⟦inc⟧\n"
        "      • n: 0 → 1\n"
        "end   n = 1\n");
}

TEST_CASE("exploring finds every outcome, and converges on loops") {
  const Report report = explored("roll roll");
  CHECK(summary(report) == "ok: {0, 1, 2, 3, 4}");
  CHECK(report.states == 1 + 3 + 5);
  CHECK(explored("roll spin").states == 1 + 3);
}

TEST_CASE("an exploration that left something out is not ok") {
  CHECK(summary(explored("guess")) == "inconclusive (limit): guesses cannot be listed");
  CHECK(summary(explored("roll roll", {{"max-states", "9"}})) == "ok: {0, 1, 2, 3, 4}");
  CHECK_THAT(summary(explored("roll roll", {{"max-states", "8"}})),
             Catch::Contains("--max-states"));
  CHECK_THAT(summary(explored("roll", {{"samples", "20"}})),
             Catch::Contains("other runs were not tried"));
  CHECK_THAT(summary(explored("spin", {{"samples", "2"}, {"fuel", "9"}})),
             Catch::Contains("2 cut short"));
}

TEST_CASE("a search does not depend on the number of threads", "[threads]") {
  const std::string wide = repeated("roll ", 400) + "inc";
  const Report alone = explored(wide, {{"jobs", "1"}});
  CHECK(alone.states == (401 * 401) + 801);
  CHECK(reportAsJson(explored(wide, {{"jobs", "4"}})) == reportAsJson(alone));
  const std::string failing = repeated("roll ", 300) + "not3";
  CHECK(reportAsJson(explored(failing, {{"jobs", "3"}})) ==
        reportAsJson(explored(failing, {{"jobs", "1"}})));
}

TEST_CASE("sampling does not depend on the number of threads", "[threads]") {
  const auto sampled = [](const std::string& program, const char* jobs) {
    return explored(program,
                    {{"samples", "3000"}, {"seed", "1"}, {"jobs", jobs}, {"timeout", "600"}});
  };
  const std::string sound = repeated("roll ", 20);
  CHECK(reportAsJson(sampled(sound, "4")) == reportAsJson(sampled(sound, "1")));
  const std::string rarelyFailing = repeated("roll ", 10) + "not3";
  const Report alone = sampled(rarelyFailing, "1");
  CHECK(alone.status == Status::Failed);
  CHECK(nlohmann::json::parse(reportAsJson(alone)).at("samples") > 32);
  CHECK(reportAsJson(sampled(rarelyFailing, "4")) == reportAsJson(alone));
}

TEST_CASE("a long search and long sampling tell how far they are, how fast and in what memory") {
  const auto lastProgress = [](const std::string& program, Options options) {
    std::string last;
    execute(dice(), {Command::Explore, {textInput(program)}, std::move(options)},
            {.progress = [&](std::string_view line) { last = line; }});
    return last;
  };
  CHECK_THAT(lastProgress(repeated("roll ", 20), {}),
             Catch::Matches("441 states, 0 waiting; [0-9.]+ states a second, [0-9]+ MiB"));
  CHECK_THAT(lastProgress("roll", {{"samples", "40"}}),
             Catch::Matches("32 of 40 runs sampled; [0-9.]+ runs a second, [0-9]+ MiB"));
}

TEST_CASE("shards of the samples add up to the whole") {
  const std::string program = repeated("guess ", 30);
  std::set<std::string> parts;
  for (const char* shard : {"1/3", "2/3", "3/3"}) {
    const Report part = explored(program, {{"samples", "7"}, {"shard", shard}});
    CHECK(part.outcomes->size() <= 3);
    parts.insert(part.outcomes->begin(), part.outcomes->end());
  }
  const Report whole = explored(program, {{"samples", "7"}});
  CHECK(parts == std::set(whole.outcomes->begin(), whole.outcomes->end()));
  CHECK_THAT(summary(explored("inc", {{"samples", "1"}, {"shard", "0/2"}})),
             Catch::StartsWith("rejected"));
}

TEST_CASE("a witness replays, with the options that it was made with") {
  const TemporaryFolder folder;
  const std::string path = folder.path() + "/w.json";
  const std::string program = "roll roll roll not3";
  const Options search = GENERATE(Options{}, Options{{"samples", "100"}});
  Options options = search;
  options.add("start", "1");
  options.add("witness", path);
  const Report found = explored(program, options);
  CHECK(summary(found) == kStuckAtThree);
  CHECK(found.diagnostics.size() == 1);
  CHECK_FALSE(found.witnessSteps.empty());
  for (const char* seed : {"1", "2", "3"}) {
    CHECK(ran(program, {{"replay", path}, {"seed", seed}}) == kStuckAtThree);
  }
  CHECK_THAT(ran(program + " inc", {{"replay", path}}), Catch::Contains("has changed since"));
  CHECK_THAT(ran(program, {{"replay", path}, {"start", "0"}}), Catch::Contains("another --start"));
}

// Users keep these files. This one must replay in every later release.
TEST_CASE("a witness of format 1 replays") {
  const TemporaryFolder folder;
  const std::string head = R"({"format":"semlab-witness","language":"dice","program":"p",)"
                           R"("digest":"7f3640cb05d95301","options":{"start":["5"]},)";
  const auto replayed = [&](const std::string& rest) {
    return ran("roll guess", {{"replay", folder.write("w.json", head + rest)}});
  };
  CHECK(replayed(R"("version":1,"choices":[2,"30"]})") == "ok: 37");
  CHECK_THAT(replayed(R"("version":1,"choices":[3]})"), Catch::Contains("choice 1 of the witness"));
  CHECK_THAT(replayed(R"("version":1,"choices":[0,0]})"),
             Catch::Contains("choice 2 of the witness"));
  CHECK_THAT(replayed(R"("version":1,"choices":[-1]})"), Catch::Contains("is not a witness"));
  CHECK_THAT(replayed(R"("version":2,"choices":[]})"), Catch::Contains("has witness format 2"));
  CHECK_THAT(replayed(R"("version":1,"choi)"), Catch::Contains("a witness is JSON"));
}

TEST_CASE("a witness of another language is refused with both names") {
  const TemporaryFolder folder;
  const std::string path = folder.write("w.json", printWitness({"ivy", "lock.ivy", "0"}));
  CHECK_THAT(ran("roll", {{"replay", path}}),
             Catch::Contains("for lock.ivy in the language `ivy`, not `dice`"));
}

TEST_CASE("the JSON report has the fixed keys") {
  const auto report = nlohmann::json::parse(
      reportAsJson(executeText(dice(), Command::Run, "inc print inc inc\nnot3")));
  CHECK(report.at("status") == "failed");
  CHECK(report.at("output") == "1\n");
  const nlohmann::json& error = report.at("diagnostics").at(0);
  CHECK((error.at("severity") == "error" && error.at("file") == "test" && error.at("line") == 2 &&
         error.at("column") == 1));
}

TEST_CASE("a failure outranks an unknown, in either order") {
  for (const auto& verdicts :
       {std::pair{Verdict::Unknown, Verdict::Fail}, {Verdict::Fail, Verdict::Unknown}}) {
    Report report;
    report.add({.verdict = verdicts.first});
    report.add({.verdict = verdicts.second});
    CHECK((report.status == Status::Failed && !report.reason));
  }
}

}  // namespace semlab::test
