#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("the states are all that the axioms and initialisers allow") {
  checkCases(
      Command::Explore, kIvy17,
      {
          {"type t relation r(X:t) var c:t", "ok: 24 states", "size=t=3;no-reduction"},
          {"type t relation r(X:t) relation s(X:t) = ~r(X) after init { r(X) := false }",
           "ok: 1 state"},
          {"type t module strict(r, t) = { axiom ~r(X:t, X) } instantiate strict(<, t)",
           "ok: 4 states", "no-reduction"},
          {"type t axiom X:t < Y & Y < Z -> X < Z axiom ~(X:t < X) axiom X:t < Y | X = Y | Y < X",
           "ok: 5040 states", "size=t=7;no-reduction"},
          {"type t function f(X:t):t axiom f(X) = f(Y) -> X = Y", "ok: 120 states",
           "size=t=5;no-reduction"},
          {"type t = {a, b, c} type s = struct { x:t, y(K:t):bool } var v:s", "ok: 24 states"},
          {"type t relation r(X:t, Y:t) after init { r(X, Y) := false; r(X, X) := * }",
           "ok: 8 states", "size=t=3;no-reduction"},
          {"type t var a:t var b:t axiom a ~= b",
           "inconclusive (blocked): this axiom has no model with t=1", "size=t=1"},
      });
  checkCases(Command::Explore, kIvy16,
             {
                 {"relation p relation q init ~p & ~q axiom p -> q action a = { p := * } action b "
                  "= { q := * }",
                  "ok: 3 states"},
             });
}

TEST_CASE("symmetry leaves one state of each shape") {
  // The counts are those of unlabelled graphs, digraphs, mappings and bipartite matchings.
  checkCases(
      Command::Explore, kIvy17,
      {
          {"type t relation e(X:t, Y:t) after init { e(X, Y) := false }\n"
           "export action a(x:t, y:t) = { require x ~= y; e(x, y) := true; e(y, x) := true }",
           "ok: 1044 states", "size=t=7"},
          {"type t relation e(X:t, Y:t) axiom ~e(X, X)", "ok: 218 states", "size=t=4"},
          {"type t function f(X:t):t", "ok: 47 states", "size=t=5"},
          {"type t type u relation m(X:t, Y:u) after init { m(X, Y) := false }\n"
           "export action a(x:t, y:u) = { require ~m(x, Y) & ~m(X, y); m(x, y) := true }",
           "ok: 13 states", "size=t=12;size=u=12"},
      });
  checkCases(
      Command::Explore, kFragment,
      {
          {"type t 3 relation r(X:t) export action a(x:t) = { r(x) := true }", "ok: 4 states"},
          {"type t 3 relation r(X:t) export action a = { r(t1) := true }", "ok: 8 states"},
      });
}

TEST_CASE("the lock service has 3^C (C^2 + C + 1) states, on any number of threads", "[threads]") {
  const std::string service = *readFile(test::projectPath("bench/ivy/lock_service.ivy"));
  for (const char* jobs : {"1", "3"}) {
    CHECK(
        reportOn(Command::Explore, service, std::string("size=client=5;no-reduction;jobs=") + jobs)
            .states == 243 * 31);
  }
}

TEST_CASE("actions with many arguments, loops and calls are explored too") {
  checkCases(Command::Explore, kIvy17,
             {
                 {"type t relation r(X:t) after init { r(X) := false }\n"
                  "export action a(v:t, w:t, x:t, y:t, z:t) = { require v = w & w = x & x = y & y "
                  "= z; r(z) := true }",
                  "ok: 64 states", "size=t=6;no-reduction"},
                 {"type n = {0..5} var c:n after init { c := 0 } action next(x:n) returns (x:n) = "
                  "{ x := x + 1 }\n"
                  "export action a(k:n) = { while c < k { c := next(next(c)) } }",
                  "ok: 4 states"},
                 {"type n = {0..3} relation r(X:n) var c:n after init { c := 0 }\n"
                  "export action a = { if some x:n. r(x) maximizing x { c := x } } invariant c > 0 "
                  "-> r(c) & (r(X) -> X <= c)",
                  "ok: 30 states"},
             });
}

TEST_CASE("an unbounded type needs a range") {
  const char* counter =
      "#lang ivy1.7\ntype t interpret t -> int var n:t after init { n := 0 }\n"
      "export action up = { n := n + 1 } export action down = { n := n - 1 }\n";
  checkCases(
      Command::Explore, counter,
      {
          {"", "inconclusive (limit): the type t is unbounded"},
          {"", "ok: 8 states", "size=t=-2..5"},
          {"invariant n < 2", "failed: this invariant is false"},
          {"invariant exists X. X > n",
           "inconclusive (limit): this invariant is false in a reachable state; but it looks for",
           "size=t=3"},
      });
}

TEST_CASE("a violation is a shortest one, whether of an assertion or an invariant") {
  const std::string model = R"(#lang ivy1.7
    relation p relation q after init { p := false; q := false }
    export action arm = { p := true }
    export action fire = { assert [late] ~p }
    export action ruin = { q := true }
  )";
  const Report early = reportOn(Command::Explore, model + "invariant [early] ~q");
  REQUIRE_THAT(brief(early), Catch::StartsWith("failed: the invariant [early]"));
  CHECK(early.witness->options[0].second == "1");
  const Report late = reportOn(Command::Explore, model);
  REQUIRE_THAT(brief(late), Catch::StartsWith("failed: the assertion [late]"));
  CHECK(late.witnessSteps.back().actor == "fire");
  checkCases(Command::Explore, kIvy17,
             {{"relation p after init { assert [start] p }", "failed: the assertion [start]"}});
}

TEST_CASE("an action that is never enabled is reported") {
  const Report report = reportOn(Command::Explore, R"(#lang ivy1.7
    type t export action three(a:t, b:t, c:t) = { require a ~= b & b ~= c & a ~= c } export action idle = {})");
  REQUIRE(report.diagnostics.size() == 1);
  CHECK(report.diagnostics[0].message == "the action `three` is never enabled at these sizes");
}

TEST_CASE("native code leaves the search incomplete, unless a trusted isolate specifies it") {
  checkCases(
      Command::Explore, kIvy17,
      {
          {"export action a = { <<< x = 1; >>> }", "inconclusive (unsupported): native code"},
          {"relation p after init { p := false } export action a = { <<< >>> } export action b = { "
           "p := true } invariant ~p",
           "failed"},
          {"trusted isolate coin = { action toss returns (r:bool) specification { after toss { "
           "ensure r } }\n"
           "implementation { var seed:bool implement toss { <<< r = true; >>> } } }\n"
           "var v:bool after init { v := false } export action a = { v := coin.toss }",
           "ok: 2 states"},
      });
}

}  // namespace
}  // namespace semlab::ivy
