#include <catch2/catch.hpp>
#include <cstdlib>
#include <map>

#include "aneris/translate/core.hpp"
#include "common/system/files.hpp"
#include "tests/aneris/generators.hpp"
#include "tests/aneris/literal.hpp"
#include "tests/aneris/support.hpp"
#include "tests/aneris/trees.hpp"

namespace semlab::aneris {
namespace {

/// SEMLAB_PROPERTY_SCALE=100 tries a hundred times as many programs.
std::uint64_t scaled(std::uint64_t programs) {
  const char* scale = std::getenv("SEMLAB_PROPERTY_SCALE");
  return programs * (scale != nullptr ? std::stoull(scale) : 1);
}

Faults randomFaults(Random& random) {
  const bool drop = random.oneIn(3);
  return {drop, random.oneIn(3) ? 1U : 0U};
}

Options optionsOf(Faults faults, bool reduced, std::uint64_t maxStates) {
  return {{"drop", faults.drop ? "true" : "false"},
          {"duplicate", std::to_string(faults.duplicates)},
          {"no-reduction", reduced ? "false" : "true"},
          {"max-states", std::to_string(maxStates)}};
}

/// What reductions must preserve. After a failure, the outcomes seen so far mean nothing.
std::string verdictOf(const literal::Behaviours& found) {
  std::string text = found.deadlock ? "deadlock" : "live";
  for (const std::string& outcome : found.outcomes) {
    text += " " + outcome;
  }
  return found.stuck ? "stuck" : text;
}

std::string verdictOf(const Report& report) {
  if (report.status == Status::Failed) {
    // A witness that did not replay would have left a warning.
    return report.diagnostics.size() == 1 ? "stuck" : report.diagnostics.back().message;
  }
  if (report.status != Status::Ok) {
    return test::summary(report);
  }
  return verdictOf(literal::Behaviours{false,
                                       {report.outcomes->begin(), report.outcomes->end()},
                                       std::get<bool>(findFact(report.facts, "deadlock")->value)});
}

/// Counts the kinds of verdict, so that a generator that yields only one kind is noticed.
struct Tally {
  void add(const std::string& verdict) { ++counts[verdict.substr(0, verdict.find(' '))]; }
  void expectVariety() {
    CHECK(counts["live"] > 5);
    CHECK(counts["deadlock"] > 5);
    CHECK(counts["stuck"] > 0);
  }

  std::map<std::string, int> counts;
};

void expectToReadBack(Parsed original, TreeComparison& comparison) {
  const std::string printed = translateToCore(original.module, original.loader.forest());
  INFO(printed);
  REQUIRE(comparison.same(original.module, Parsed(printed).module));
}

}  // namespace

TEST_CASE("the machine takes the steps that substitution takes") {
  int values = 0;
  int stuck = 0;
  for (std::uint64_t seed = 0; seed < scaled(300); ++seed) {
    Random random(seed);
    const std::string program = sequentialProgram(random);
    INFO(program);
    const std::optional<literal::Reduction> expected = literal::reduce(program, 2000);
    if (!expected) {
      continue;
    }
    test::RuleLog log;
    const Report traced = runText(program, {}, &log);
    REQUIRE(log.sequence() == expected->rules);
    REQUIRE(traced.status == (expected->value ? Status::Ok : Status::Failed));
    REQUIRE(traced.value == expected->value);
    REQUIRE(test::summary(runText(program)) == test::summary(traced));
    ++(expected->value ? values : stuck);
  }
  CHECK(values > 150);
  CHECK(stuck > 20);
}

TEST_CASE("printing and then parsing gives the same tree") {
  TreeComparison notation(TreeComparison::Names::Same);
  TreeComparison ocaml(TreeComparison::Names::MayDiffer);
  for (std::uint64_t seed = 0; seed < scaled(300); ++seed) {
    Random random(seed);
    const std::string program = anyProgram(random);
    const std::string module = anyOcamlModule(random);
    CAPTURE(program, module);
    expectToReadBack(Parsed(program), notation);
    expectToReadBack(Parsed(module, "test.ml"), ocaml);
  }
  std::set<Form> forms = notation.formsMet();
  CHECK(ocaml.formsMet().contains(Form::Defined));
  forms.insert(Form::Defined);
  CHECK(forms.size() == static_cast<std::size_t>(Form::SetTimeout) + 1);
  CHECK_FALSE(ocaml.same(Parsed("fun x y -> x").module, Parsed("fun y x -> x").module));
}

TEST_CASE("exploration finds what the literal rules allow") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < scaled(80); ++seed) {
    Random random(seed);
    const std::string program = concurrentProgram(random, 4);
    const Faults faults = randomFaults(random);
    CAPTURE(program, faults.drop, faults.duplicates);
    if (const auto expected = literal::explore(program, faults, 150)) {
      REQUIRE(verdictOf(exploreText(program, optionsOf(faults, true, 100'000))) ==
              verdictOf(*expected));
      tally.add(verdictOf(*expected));
    }
  }
  tally.expectVariety();
}

TEST_CASE("reduction changes neither outcomes nor verdict") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < scaled(120); ++seed) {
    Random random(seed);
    const std::string program = concurrentProgram(random, static_cast<int>(random.between(5, 9)));
    const Faults faults = randomFaults(random);
    CAPTURE(program, faults.drop, faults.duplicates);
    const Report full = exploreText(program, optionsOf(faults, false, 10'000));
    if (full.status != Status::Inconclusive) {
      REQUIRE(verdictOf(exploreText(program, optionsOf(faults, true, 1'000'000))) ==
              verdictOf(full));
      tally.add(verdictOf(full));
    }
  }
  tally.expectVariety();
}

TEST_CASE("every outcome and every deadlock has a witness that replays") {
  const TemporaryFolder folder;
  const std::string witness = folder.path() + "/witness";
  int replayed = 0;
  for (std::uint64_t seed = 0; seed < scaled(40); ++seed) {
    Random random(seed);
    const std::string program = concurrentProgram(random, 8);
    Options options = optionsOf(randomFaults(random), true, 20'000);
    INFO(program);
    const Report explored = exploreText(program, options);
    if (explored.status != Status::Ok) {
      continue;
    }
    const bool deadlock = verdictOf(explored).starts_with("deadlock");
    options.add(deadlock ? "fail-on-deadlock" : "post",
                deadlock ? "true" : "fun v -> v <> " + explored.outcomes->back());
    options.add("witness", witness);
    const std::string failure = test::summary(exploreText(program, options));
    const std::string replay = test::summary(runText(program, {{"replay", witness}}));
    expectSummary(failure, "failed: the main thread …");
    expectSummary(replay, deadlock ? "failed: the main thread …" : failure);
    ++replayed;
  }
  CHECK(replayed > 20);
}

}  // namespace semlab::aneris
