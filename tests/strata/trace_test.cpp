#include <catch2/catch.hpp>

#include "strata/semantics/rules.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {

TEST_CASE("a trace shows the redex, the rule and what changed") {
  const std::string trace = traceText(language(), mainWith("r := 1 + 1;"));
  CHECK_THAT(trace, Catch::Contains("⟦1 + 1⟧") && Catch::Contains("main { ⟦r := 1 + 1;⟧ ▷ [] }") &&
                        Catch::Contains("r: * → 2"));
  CHECK_THAT(traceText(language(), mainWith("r := 1 + 1;"), {{"depth", "1"}}),
             Catch::Contains("eval_set") && !Catch::Contains("eval_fn"));
}

TEST_CASE("every rule fires") {
  RuleLog log;
  const auto observe = [&](Command command, const std::string& program, const Options& options) {
    INFO(program);
    CHECK(executeText(language(), command, program, options, &log).status != Status::Rejected);
  };
  observe(
      Command::Check,
      R"(type S := string; fun f => if (x : S) == "" then f(1.0, bv{8}(1), mapConst<int>(true)) else forall n :: Sequence.length(n) > 0)",
      {{"derivation", "true"}});
  observe(Command::Check, "fun x => x", {{"derivation", "true"}});
  observe(Command::Trace,
          "function id(n : int) : int { n } if c then id(1) == 0 + 1 else if 1 == 2 then c else "
          "(fun b => b)(if true then c else c)",
          {});
  const std::string structured =
      "r := 0; havoc r; r := 0; var u : int; var v : int := 1; assume true; cover true; assert "
      "true; assert false;"
      "b: { } if (true) { } if (false) { } while (r < 1) { r := 1; }";
  observe(Command::Trace, mainWith(structured), {{"variant", "kleene"}});
  observe(Command::Trace,
          "function g(n : int) : int; procedure Abstract(); procedure Graph() cfg a { a: { goto b; "
          "} b: { branch (true) goto c else goto c; } c: { return; } };" +
              mainWith(structured + "type T; function f() : int { 1 } call Abstract(); call "
                                    "Graph(); a: { c: { exit a; } }"
                                    "var h : int -> int := fun n => n + r; assert forall n : int "
                                    ":: { g(n + r) } n + r > n;"
                                    "if * { } else { assume false; } if * { assume false; } while "
                                    "* { r := r + 1; } assume r == 2;"),
          {});
  CHECK(log.unfired(ruleTable()) == std::vector<std::string>());
}

}  // namespace semlab::strata::test
