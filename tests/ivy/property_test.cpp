#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "ivy/elaborate/elaborate.hpp"
#include "ivy/language.hpp"
#include "ivy/link/link.hpp"
#include "ivy/semantics/protocol.hpp"
#include "ivy/semantics/sizes.hpp"
#include "tests/ivy/generators.hpp"
#include "tests/ivy/literal.hpp"
#include "tests/support/harness.hpp"

namespace semlab::ivy {
namespace {

using Valuation = LiteralRules::Valuation;

/// A random model, linked and given its sizes.
struct Sample {
  Sample(std::uint64_t seed, int nodes)
      : text(randomModel(seed)),
        size("node=" + std::to_string(nodes)),
        model(elaborate(test::textInput(text), context)),
        core(linkWhole(model, context.budget)),
        universe(chooseSizes(core, {size}, Unstated::Confine, context.budget)) {}

  Report explore(bool reduce) const {
    Options options{{"size", size}, {"jobs", "1"}, {"timeout", "300"}};
    if (!reduce) {
      options.add("no-reduction", "true");
    }
    return test::executeText(language(), Command::Explore, text, options);
  }

  std::string text;
  std::string size;
  Context context{Command::Run, {{"timeout", "300"}}};
  Model model;
  Core core;
  Universe universe;
};

void forEachCell(const Universe& universe,
                 FunctionRef<void(Cell, const LiteralRules::Location&)> visit) {
  for (const FunctionId function : universe.stateSymbols()) {
    for (Cell cell{function, 0}; cell.index < universe.placement(function).cells; ++cell.index) {
      visit(cell, {function, universe.argumentsOf(cell)});
    }
  }
}

LiteralRules::Results byMachine(Sample& sample, const Term& call, const Valuation& state,
                                bool strict) {
  Protocol machine(sample.universe, sample.context.budget);
  ExhaustiveChooser chooser;
  machine.chooser = &chooser;
  machine.strict = strict;
  LiteralRules::Results results;
  do {
    forEachCell(sample.universe, [&](Cell cell, const auto& location) {
      machine.store.set(cell, state.at(location));
    });
    const Outcome outcome = machine.run(call);
    results.failed = results.failed || outcome == Outcome::Violated;
    Valuation after;
    forEachCell(sample.universe, [&](Cell cell, const auto& location) {
      after[location] = machine.store.get(cell);
    });
    if (outcome == Outcome::Done) {
      results.states.insert(after);
    }
  } while (chooser.next());
  return results;
}

/// The least of all the states that renaming the nodes gives.
Valuation leastRenaming(const Core& core, const Valuation& state, std::vector<Value> renaming) {
  const auto renamed = [&](TypeId type, Value value) {
    return core.types[type].name == "node" ? renaming[value] : value;
  };
  Valuation least = state;
  do {
    Valuation image;
    for (const auto& [location, value] : state) {
      const Function& function = core.functions[location.first];
      std::vector<Value> arguments;
      arguments.reserve(location.second.size());
      for (const Value argument : location.second) {
        arguments.push_back(renamed(function.domain[arguments.size()], argument));
      }
      image[{location.first, arguments}] = renamed(function.range, value);
    }
    least = std::min(least, image);
  } while (std::next_permutation(renaming.begin(), renaming.end()));
  return least;
}

std::vector<std::string> callsIn(const Report& report) {
  for (const Fact& fact : report.facts) {
    if (fact.key == "calls") {
      return std::get<std::vector<std::string>>(fact.value);
    }
  }
  return {};
}

TEST_CASE("the machine takes the steps of the literal rules") {
  std::size_t successors = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Sample sample(seed, 2);
    INFO(sample.text);
    const LiteralRules rules(sample.universe);
    const std::vector<Term> calls = rules.allCalls();
    Random random(seed);
    Valuation state;
    forEachCell(sample.universe, [&](Cell cell, const auto& location) {
      state[location] = static_cast<Value>(random.below(sample.universe.rangeOf(cell).size));
    });
    for (const Term& call : calls) {
      const LiteralRules::Results expected = rules.run(call, state);
      for (const bool strict : {false, true}) {
        const LiteralRules::Results actual = byMachine(sample, call, state, strict);
        REQUIRE((actual.states == expected.states && actual.failed == expected.failed));
      }
      successors += expected.states.size();
    }
  }
  CHECK(successors > 200);
}

TEST_CASE("explore finds the states of the literal rules, and with symmetry one of each orbit") {
  int safe = 0;
  int unsafe = 0;
  for (std::uint64_t seed = 100; seed < 140; ++seed) {
    const Sample sample(seed, 2);
    INFO(sample.text);
    const LiteralRules::Results expected = LiteralRules(sample.universe).reachable();
    const Report plain = sample.explore(false);
    const Report reduced = sample.explore(true);
    REQUIRE(plain.status == (expected.failed ? Status::Failed : Status::Ok));
    REQUIRE(reduced.status == plain.status);
    ++(expected.failed ? unsafe : safe);
    if (!expected.failed) {
      std::set<Valuation> orbits;
      for (const Valuation& state : expected.states) {
        orbits.insert(leastRenaming(sample.core, state, {0, 1}));
      }
      CHECK(plain.states == expected.states.size());
      CHECK(reduced.states == orbits.size());
    }
  }
  CHECK(std::min(safe, unsafe) >= 5);
}

TEST_CASE("with and without symmetry, a shortest violation is as long, and it replays") {
  int replayed = 0;
  for (std::uint64_t seed = 200; seed < 260; ++seed) {
    const Sample sample(seed, 3);
    INFO(sample.text);
    const Report plain = sample.explore(false);
    const Report reduced = sample.explore(true);
    REQUIRE(reduced.status == plain.status);
    if (reduced.status != Status::Failed) {
      CHECK(reduced.states < plain.states);
      continue;
    }
    CHECK(reduced.witness->options == plain.witness->options);
    const TemporaryFolder folder;
    const std::string witness = folder.path() + "/witness";
    test::executeText(language(), Command::Explore, sample.text,
                      {{"size", sample.size}, {"witness", witness}});
    CHECK(test::executeText(language(), Command::Run, sample.text, {{"replay", witness}}).status ==
          Status::Failed);
    ++replayed;
  }
  CHECK(replayed >= 10);
}

TEST_CASE("explore never violates what verify has proved") {
  int proved = 0;
  int refuted = 0;
  for (std::uint64_t seed = 300; seed < 340; ++seed) {
    const Sample sample(seed, 3);
    INFO(sample.text);
    const Status verdict =
        test::executeText(language(), Command::Verify, sample.text, {{"jobs", "1"}}).status;
    if (verdict == Status::Ok) {
      ++proved;
      CHECK(sample.explore(true).status == Status::Ok);
    }
    refuted += verdict == Status::Failed ? 1 : 0;
  }
  CHECK(std::min(proved, refuted) >= 5);
}

TEST_CASE("the translation to the fragment has the same states") {
  for (std::uint64_t seed = 400; seed < 440; ++seed) {
    const Sample sample(seed, 2);
    const std::string fragment =
        *test::executeText(language(), Command::Translate, sample.text, {{"to", "core"}})
             .translation;
    INFO(sample.text + fragment);
    const Report expected = sample.explore(false);
    const Report actual =
        test::executeText(language(), Command::Explore, fragment, {{"no-reduction", "true"}});
    REQUIRE(actual.status == expected.status);
    CHECK((expected.status == Status::Failed || actual.states == expected.states));
  }
}

TEST_CASE("a trace makes the calls of the run with the same seed") {
  for (std::uint64_t seed = 500; seed < 530; ++seed) {
    const std::string text = randomModel(seed);
    INFO(text);
    const Options options{{"seed", std::to_string(seed)}, {"steps", "5"}};
    test::RuleLog log;
    const Report run = test::executeText(language(), Command::Run, text, options);
    const Report traced = test::executeText(language(), Command::Trace, text, options, &log);
    CHECK(run.status != Status::Inconclusive);
    CHECK(test::summary(run) == test::summary(traced));
    CHECK(callsIn(run) == callsIn(traced));
  }
}

}  // namespace
}  // namespace semlab::ivy
