#include <catch2/catch.hpp>

#include "common/smt/solver.hpp"
#include "common/system/files.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("the translation to the fragment keeps the states, whatever the sugar") {
  const std::vector<std::string> models{
      R"(#lang ivy1.7
         type t axiom ~(X:t < X)
         object o(self:t) = { var for:bool after init { for := false }
                              action set = { require X < self -> o(X).for; for := true } }
         export o.set)",
      R"(#lang ivy1.7
         type n = {0..2} type s = struct { a:n, b(K:n):bool } var v:s
         after init { v.a := 0; v.b(K) := false }
         export action f = { v.b(K) := ~v.b(K + 1); v.a := v.a + 1; ensure (old v).a <= v.a })",
      "#lang ivy1.7\nrelation p after init { var x:bool; var y:bool; p := x | y }",
      R"(relation p relation q var x := *:bool; p := x; axiom p | ~p; var y := *:bool; q := x | y
         invariant true)",
      "#lang ivy1.7\ntype t = {0, 1} var x:t invariant x = x",
      R"(#lang ivy1.6
         relation p relation q init ~p & ~q axiom p -> q
         action a = { p := * } action b = { q := * })",
      R"(#lang ivy1.7
         type t var x:t relation r(X:t) relation d(X:t) = exists Y. r(Y) & Y ~= X
         export action pick returns (x:t) = { require exists Y. r(Y); assume r(x) }
         export action a = { if exists Y. d(Y) & r(Y) { x := pick; r(x) := false } })",
      *readFile(test::projectPath("examples/ivy/turnstile.ivy")),
  };
  for (const std::string& model : models) {
    const std::string fragment =
        reportOn(Command::Translate, model, "to=core").translation.value_or("");
    INFO(model << "\n" << fragment);
    const std::string expected = brief(reportOn(Command::Explore, model, "no-reduction"));
    CHECK_THAT(expected, Catch::StartsWith("ok"));
    CHECK(brief(reportOn(Command::Explore, fragment, "no-reduction")) == expected);
  }
}

TEST_CASE("placeholders translate to loops, over a copy if need be") {
  CHECK(reportOn(
            Command::Translate,
            "#lang ivy1.7\ntype t relation r(X:t, Y:t) export action flip = { r(X, Y) := r(Y, X) }",
            "to=core;size=t=3")
            .translation == R"(type t 3

function r(X1:t, X2:t):bool

action flip = {
    var r_before(X1:t, X2:t):bool;
    for X1 in t { for X2 in t { r_before(X1, X2) := r(X1, X2) } };
    for X in t { for Y in t { r(X, Y) := r_before(Y, X) } }
}

export flip
)");
}

TEST_CASE("the translation to SMT-LIB is what verify asks") {
  const std::string queries = *reportOn(Command::Translate, R"(#lang ivy1.7
    type t = {a, b} var v:t after init { v := a } export action f = { assert v = a; v := b } invariant v = a)",
                                        "to=smt2")
                                   .translation;
  smt::Solver solver;
  solver.check();
  std::vector<std::string> answers;
  for (const smt::Term& answer : solver.ask(queries)) {
    answers.push_back(answer.text());
  }
  CHECK(answers == std::vector<std::string>{"unsat", "unsat", "sat"});
}

}  // namespace
}  // namespace semlab::ivy
