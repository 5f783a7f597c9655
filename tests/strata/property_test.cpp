#include <catch2/catch.hpp>

#include <set>

#include "strata/semantics/machine.hpp"
#include "strata/solver/prover.hpp"
#include "strata/translate/kleene.hpp"
#include "tests/strata/generators.hpp"
#include "tests/strata/literal.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {
namespace {

/// Tries every branch and both values of every arbitrary bool, and goes on after a failure.
class EveryChoice final : public World {
 public:
  ExhaustiveChooser chooser;

  bool branch(const Statement& /*statement*/, const Term& guard) override {
    return guard ? guard.isTrue() : flip();
  }
  Term arbitrary(const Variable& /*variable*/, const Type& /*type*/) override {
    return term::boolean(flip());
  }
  Term settle(const Term& /*open*/) override { internalError("an open term"); }
  bool holds(const Term& /*open*/, const Site& /*site*/) override { internalError("an open term"); }
  bool admit(const Term& /*open*/) override { internalError("an open term"); }
  void fail(const Site& /*site*/, FunctionRef<std::string()> /*message*/) override {}

 private:
  bool flip() { return chooser.choose({"", 2}) == 0; }
};

Entry mainOf(const Module& module, int a, int b) {
  return {&module, module.procedures.back(), {}, {term::integer(a), term::integer(b)}};
}

/// The final store and failure flag of every run that ends.
std::set<std::string> endings(const Entry& entry) {
  std::set<std::string> found;
  Budget budget;
  EveryChoice world;
  do {
    StatementMachine machine(entry, world, budget);
    try {
      while (!machine.state.finished()) {
        machine.step();
      }
    } catch (const Blocked&) {
      continue;
    }
    found.insert(showOutputs(machine.state) + (machine.state.failed ? ", failure" : ""));
  } while (world.chooser.next());
  return found;
}

}  // namespace

TEST_CASE("evaluation preserves types, and ends where the literal Step rules do") {
  Random random(1);
  std::size_t steps = 0;
  for (int round = 0; round < 300; ++round) {
    const Loaded loaded(randomExpression(random, round % 2 == 0));
    INFO(loaded.source.text());
    const Term term = loaded.module->file.expression->term;
    Budget budget;
    Evaluator evaluator(loaded.module->factory, budget);
    Observer nobody;
    bool preserved = literalType(term) == term->type;
    for (evaluator.start(term); evaluator.advance(nobody); ++steps) {
      preserved = preserved && literalType(evaluator.current()) == term->type;
    }
    REQUIRE(preserved);
    REQUIRE(toText(evaluator.current()) == toText(literalNormalForm(term)));
    REQUIRE(toText(evaluator.evaluate(term)) == toText(literalNormalForm(term)));
  }
  CHECK(steps > 3000);
}

TEST_CASE("reduction preserves the denotation of open terms") {
  Random random(3);
  smt::Solver solver;
  int proved = 0;
  for (int round = 0; round < 40; ++round) {
    const Loaded loaded(randomExpression(random, true));
    INFO(loaded.source.text());
    const Factory& factory = loaded.module->factory;
    const Term term = loaded.module->file.expression->term;
    Budget budget;
    const Term differs =
        factory.negation(term::equality(term, Evaluator(factory, budget).evaluate(term)));
    const smt::Answer answer =
        Prover(factory, solver).ask({{differs}}, {Encoding::Native, 10}).answer;
    REQUIRE(answer != smt::Answer::Sat);
    proved += answer == smt::Answer::Unsat ? 1 : 0;
  }
  CHECK(proved >= 35);
}

TEST_CASE("the machine takes the steps of the literal StepStmt rules") {
  Random random(4);
  std::set<std::string> used;
  for (int round = 0; round < 150; ++round) {
    const Loaded loaded(randomProgram(random, {.exits = true}));
    INFO(loaded.source.text());
    const Entry entry = mainOf(*loaded.module, round % 4, round % 3);
    const Procedure& main = *entry.procedure;
    const LiteralRun expected = literalRun(*main.body, {{main.inputs[0], entry.arguments[0]},
                                                        {main.inputs[1], entry.arguments[1]},
                                                        {main.outputs[0], term::integer(0)},
                                                        {main.outputs[1], term::integer(0)}});
    Budget budget;
    EveryChoice world;
    RuleLog log;
    StatementMachine machine(entry, world, budget);
    machine.showsPremises = false;
    while (!machine.state.finished()) {
      machine.step(log);
    }
    // The machine also enters and leaves the procedure.
    REQUIRE(std::vector(log.sequence().begin() + 1, log.sequence().end() - 1) == expected.rules);
    REQUIRE(machine.state.failed == expected.failed);
    REQUIRE(showOutputs(machine.state) ==
            "x = " + toText(expected.store.at(main.outputs[0])) +
                ", y = " + toText(expected.store.at(main.outputs[1])));
    used.insert(expected.rules.begin(), expected.rules.end());
  }
  CHECK(used.size() == 17);
}

TEST_CASE("Kleene statements end in the same stores and failure flags as structured ones") {
  Random random(5);
  std::size_t several = 0;
  std::size_t failing = 0;
  for (int round = 0; round < 250; ++round) {
    const Loaded loaded(randomProgram(random, {.choices = true, .calls = true}));
    INFO(loaded.source.text());
    Entry entry = mainOf(*loaded.module, round % 4, round % 3);
    const std::set<std::string> structured = endings(entry);

    entry.kleene = toKleene(*entry.procedure, loaded.module->factory);
    REQUIRE(endings(entry) == structured);
    const Loaded reread(toKleeneText(*loaded.module));
    REQUIRE(endings(mainOf(*reread.module, round % 4, round % 3)) == structured);

    several += structured.size() > 1 ? 1 : 0;
    failing += std::any_of(structured.begin(), structured.end(),
                           [](const std::string& ending) { return ending.ends_with("failure"); })
                   ? 1
                   : 0;
  }
  CHECK(several > 20);
  CHECK(failing > 20);
}

TEST_CASE("a verified procedure never fails, and a counterexample that replays is a failure") {
  Random random(6);
  int verified = 0;
  int replayed = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string program =
        randomProgram(random, {.choices = true, .exits = true, .division = true, .calls = true});
    INFO(program);
    const Report verdict = execute(Command::Verify, program);
    if (verdict.status == Status::Ok) {
      ++verified;
      for (int input = round % 5; input < 16; input += 5) {
        const Options options{{"arg", std::to_string(input % 4)},
                              {"arg", std::to_string(input / 4)},
                              {"seed", std::to_string(input)}};
        REQUIRE(execute(Command::Run, program, options).status != Status::Failed);
      }
      REQUIRE(execute(Command::Explore, program).status != Status::Failed);
    } else if (verdict.witness && verdict.witness->options.front().second == "main") {
      ++replayed;
      REQUIRE(execute(Command::Explore, program).status == Status::Failed);
    }
  }
  CHECK(verified >= 10);
  CHECK(replayed >= 10);
}

}  // namespace semlab::strata::test
