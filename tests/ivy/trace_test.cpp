#include <catch2/catch.hpp>

#include "ivy/semantics/rules.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("a trace shows the paper's steps with the redex marked") {
  const std::string text =
      "type t 2 relation r(X:t) r(t1) := true; r(t2) := false; if exists x:t. ~r(x) { skip }";
  test::RuleLog log;
  test::executeText(language(), Command::Trace, text, {}, &log);
  CHECK(log.sequence() == std::vector<std::string>{"ASSIGN", "SEQ", "ASSIGN", "SEQ", "EXISTS-INST",
                                                   "NEG", "NEG", "BOOL-BINOP", "IF-T"});
  CHECK_THAT(test::traceText(language(), text), Catch::Contains("if false | ⟦~r(t2)⟧ { skip }"));
}

TEST_CASE("the paper's variant evaluates every operand") {
  const auto rulesOf = [](const Options& options) {
    test::RuleLog log;
    test::executeText(language(), Command::Trace,
                      "#lang ivy1.7\nafter init { assume true | ~true }", options, &log);
    return log.sequence();
  };
  CHECK(rulesOf({}) == std::vector<std::string>{"SHORT-CIRCUIT", "HOLDS", "INIT"});
  CHECK(rulesOf({{"variant", "paper"}}) ==
        std::vector<std::string>{"T-LIT", "BOOL-BINOP", "HOLDS", "INIT"});
}

TEST_CASE("every rule fires") {
  const std::vector<std::string> programs{
      R"(type t 2 relation r(X:t) var p:bool var q:bool
         action pre = { require false } action post = { ensure false }
         for x in t { r(x) := * };
         p := (forall x:t. r(x)) if ~false else ~true;
         q := (exists x:t. ~r(x)) if false else true;
         if true { skip }; if false { skip }; if true { skip } else { skip }; if false { skip } else { skip };
         while q { q := false };
         var y := t1; { var z:t; assert z = z };
         call pre; call post;
         axiom ~q; q := false; q := true)",
      "assert false",
      "assume false",
      R"(#lang ivy1.7
         type n = {0..3} type s = struct { f:n } var v:s relation r(X:n) relation low = v.f < 2
         after init { v.f := 0; r(X) := false }
         export action a = { v.f := v.f + 1; assume true | low; assume low | true }
         invariant low)",
  };
  test::RuleLog log;
  for (const std::string& program : programs) {
    test::executeText(language(), Command::Trace, program, {}, &log);
    test::executeText(language(), Command::Check, program, {{"derivation", "true"}}, &log);
  }
  CHECK(log.unfired(ruleTable()) == std::vector<std::string>{});
}

}  // namespace
}  // namespace semlab::ivy
