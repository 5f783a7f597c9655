#include <catch2/catch.hpp>

#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

constexpr const char* kLock = R"(#lang ivy1.7
type client
relation owns(C:client)
var free : bool
after init { owns(C) := false; free := true }
export action take(c:client) = { require free; owns(c) := true; free := false }
export action give(c:client) = { require owns(c); owns(c) := false; free := true }
export action steal(c:client) = { owns(c) := true }
invariant [mutex] owns(A) & owns(B) -> A = B
)";

TEST_CASE("the fragment runs its commands") {
  checkCases(
      Command::Run, kFragment,
      {
          {"var a:bool var b:bool a := true; b := a; a := false; assert b & ~a", "ok"},
          {"var a:bool a := false; assert [up] a", "failed: the assertion [up] is false"},
          {"type t = {a, b, c} var last:t for x in t { last := x }; assert last = c", "ok"},
          {"type t 3 relation r(X:t) for x:t { r(x) := x ~= t2 }; assert forall y:t. r(y)",
           "failed: this assertion is false, for y = t2"},
          {"var p:bool var q:bool p := false; q := false; while ~q { q := p; p := true }; assert p",
           "ok"},
          {"type t 2 var x; x := t2; var y := x; assert y = t2", "ok"},
          {"type t 2 action other(x:t) returns (y:t) = { y := t1 if x = t2 else t2 }\n"
           "assert call other(t1) = t2 & other(other(t1)) = t1",
           "ok"},
          {"type t 5 var x:t x := *; assume x = t4; assert x = t4", "ok"},
          {"var p:bool p := *; assume p; assume ~p",
           "inconclusive (blocked): stuck at `assume ~p`"},
          {"while true { skip }", "inconclusive (limit)", "fuel=1000"},
      });
}

TEST_CASE("in the fragment, a false require or ensure undoes the innermost call") {
  checkCases(
      Command::Run, kFragment,
      {
          {"var p:bool action a = { p := true; require false } p := false; call a; assert ~p",
           "ok"},
          {"var p:bool action a = { p := true; ensure ~p } p := false; call a; assert ~p", "ok"},
          {"var p:bool var q:bool action a = { p := true; require false } action b = { q := true; "
           "call a }\n"
           "p := false; q := false; call b; assert q & ~p",
           "ok"},
          {"require false; assert false", "ok"},
      });
  // A cell that the undone action read first keeps the value that it found.
  checkCases(Command::Explore, kFragment,
             {
                 {"var p:bool var done:bool action a = { require p; done := true }\n"
                  "done := false; call a; assert done = p",
                  "ok: 2 states"},
             });
}

TEST_CASE("in the fragment, an axiom binds from where it stands") {
  checkCases(Command::Run, kFragment,
             {
                 {"var p:bool p := false; p := true; axiom p; p := true", "ok"},
                 {"var p:bool p := true; axiom p;\np := false",
                  "failed: the axiom on line 1 is false after this command"},
                 {"var p:bool p := false; axiom p",
                  "failed: the axiom on line 1 is false where it stands"},
                 {"type t 4 relation r(X:t) axiom forall x:t. r(x) assert r(t3)", "ok"},
             });
}

TEST_CASE("an explicit trace is checked after each call") {
  checkCases(
      Command::Run, kLock,
      {
          {"", "ok", "call=take(client1);call=give(client1);call=take( client2 )"},
          {"",
           "failed: the invariant [mutex] is false after steal(client2), for A = client1, B "
           "= client2",
           "call=take(client1);call=steal(client2)"},
          {"call take(client2); call steal(client1)", "failed: the invariant [mutex]"},
          {"",
           "inconclusive (blocked): stuck at `require owns(c)`: rule HOLDS needs a true "
           "condition, but it is false in give(client2)",
           "call=take(client1);call=give(client2)"},
          {"", "ok", "entry=take;arg=client3;size=client=3"},
          {"", "rejected: `client3` is not a value of client", "call=take(client3)"},
          {"", "rejected: `takes` is not an exported action; did you mean `take`?",
           "call=takes(client1)"},
          {"type mode = {fast, slow} export action set(m:mode)",
           "rejected: `slw` is not a value of mode, which has fast to slow; did you mean `slow`?",
           "call=set(slw)"},
          {"", "rejected: `take` takes 1 argument, not 0", "call=take"},
          {"", "rejected: --size: unknown type `clients`", "size=clients=3"},
          {"", "rejected: --size takes TYPE=N", "size=client=0"},
      });
}

TEST_CASE("a run finds the choices that its assumptions need") {
  checkCases(Command::Run, kIvy17,
             {
                 {"type t var owner:t export action a(x:t) = { require x = owner }", "ok",
                  "size=t=50;call=a(t37)"},
                 {"type t relation r(X:t, Y:t) after init { assume ~r(X, Y) } invariant ~r(X, Y)",
                  "ok", "size=t=12"},
                 {"type t relation le(X:t, Y:t) axiom le(X, Y) | le(Y, X) axiom le(X, Y) & le(Y, "
                  "X) -> X = Y\n"
                  "axiom le(X, Y) & le(Y, Z) -> le(X, Z) invariant le(X, X)",
                  "ok", "size=t=12"},
                 {"relation p\naxiom p\nrelation q axiom q\naxiom ~p",
                  "inconclusive (blocked): the axioms on lines 3 and 5 have no model"},
             });
}

TEST_CASE("arithmetic follows the theory of its type") {
  checkCases(
      Command::Run, kIvy17,
      {
          {"type t interpret t -> nat invariant 1:t - 2 = 0", "ok"},
          {"type t interpret t -> int invariant (0:t - 7) / 2 = 0 - 4", "ok"},
          {"type t = {1..5} invariant 4:t + 4 = 5 & 1:t - 3 = 1 & 9:t = 5", "ok"},
          {"type t interpret t -> bv[3] invariant 7:t + 2 = 1 & 0:t - 1 = 7 & 3:t / 0 = 7", "ok"},
          {"type t interpret t -> int var n:t after init { n := 1 } export action a = { n := n * 2 "
           "}\n"
           "invariant [small] n < 1000000",
           "failed: the invariant [small]", "steps=20"},
          {"type t interpret t -> int var n:t export action a(x:t) = { n := 1 / x }",
           "inconclusive (unsupported): `1 / x` divides by zero", "call=a(0)"},
          {"type t interpret t -> nat relation r(X:t) export action a(x:t) = { r(x) := true }",
           "inconclusive (limit): `x` lies outside the range of t", "call=a(100)"},
      });
}

TEST_CASE("a run tells its sizes and what each action changed") {
  CHECK(textOf(reportOn(Command::Run, kLock, "call=take(client2)").sections) ==
        "sizes: client = 2 (default)\n"
        "initial state\n owns ∅\n free true\n"
        "1. take(client2)\n free true false\n owns client2 false true\n"
        "ran 1 action; the invariant held throughout\n");
  const std::string threeApart =
      "#lang ivy1.7\ntype t type u var a:t var b:t var c:t var d:u\n"
      "axiom a ~= b & b ~= c & a ~= c export action stop = { require false }";
  CHECK_THAT(textOf(reportOn(Command::Run, threeApart).sections),
             Catch::StartsWith("sizes: t = 3 (default), u = 2 (default)") &&
                 Catch::EndsWith("ran 0 actions, until none was enabled\n"));
}

}  // namespace
}  // namespace semlab::ivy
