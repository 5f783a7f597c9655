#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("verify checks properties, initiation and consecution") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"type t relation r(X:t) axiom r(X) -> r(Y) property [a] r(X) = r(Y) property [b] r(X)",
           "failed: b."},
          {"relation p relation q after init { p := true } invariant [a] p invariant [b] q",
           "failed: b."},
          {"relation p relation q after init { p := false; q := false } export action s = { p := q "
           "}\n"
           "invariant [a] ~p",
           "failed: a."},
          {"relation p relation q after init { p := false; q := false } export action s = { p := q "
           "}\n"
           "invariant ~p invariant ~q",
           "ok"},
          {"relation p relation q after init { p := false; q := false } export action s = { p := q "
           "}\n"
           "invariant [a] ~p explicit invariant [b] ~q",
           "failed: a b."},
          {"type t relation r(X:t, Y:t) after init { r(X, Y) := false; r(X, X) := true }\n"
           "invariant r(X, Y) <-> X = Y",
           "ok"},
          {"type t relation r(X:t) relation s(X:t) var c:t after init { r(X) := s(X); r(c) := * }\n"
           "invariant X ~= c -> r(X) = s(X) invariant [a] r(c) = s(c)",
           "failed: a."},
          {"type t relation r(X:t) relation none = ~exists X. r(X) after init { r(X) := false }\n"
           "export action s(x:t) = { r(x) := true; ensure ~none; ensure [a] old none }",
           "failed: a."},
          {"type t relation r(X:t) axiom exists X. r(X) property exists Y. r(Y) named c invariant "
           "r(c)",
           "ok"},
      });
}

TEST_CASE("an assertion is assumed or checked according to who calls") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"relation p export action a = { require p; ensure p }", "ok"},
          {"relation p action a = { require [r] p } export action b = { call a }", "failed: r."},
          {"relation p export action a = { assert [x] p; assert [y] p }", "failed: x."},
          {"relation p export action a before a { assert p } after a { assert p }", "ok"},
          {"relation p action a before a { assert [x] p } export action b = { call a }",
           "failed: x."},
          {"relation p export action a = { assert [x] p; assume false }", "failed: x."},
          {"relation p relation q after init { q := true } export action a = { assert [x] p; q := "
           "p } invariant [i] q",
           "failed: i x."},
          {"relation p export action a = { p := ~p } around a { require p ... ensure ~p & old p }",
           "ok"},
          {"relation p action pre = { assume p } export action a = { assert p } mixin pre before a",
           "ok"},
      });
}

TEST_CASE("loops are cut at their invariants") {
  checkCases(
      Command::Verify,
      "#lang ivy1.7\ntype t interpret t -> int relation p export action a(n:t) returns (i:t) = ",
      {
          {"{ require n >= 0 & p; i := 0; while i < n invariant i <= n decreases n - i { i := i + "
           "1 }; ensure i = n & p }",
           "ok"},
          {"{ require n >= 0; i := 0; while i < n { i := i + 1 }; ensure [e] i = n }",
           "failed: e."},
          {"{ i := 0; while i < n invariant [entry] i <= n { i := i + 1 } }", "failed: entry."},
          {"{ i := 0; while i < n invariant [kept] i = 0 { i := i + 1 } }", "failed: kept."},
          {"{ i := 0; while i < n decreases n { i := i + 1 } }", "failed: assertion."},
      });
}

TEST_CASE("verify knows the theories, structs and witnesses") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"type t interpret t -> nat function f(X:t):t property f(X) >= 0 & X - (X + 1) = 0",
           "ok"},
          {"type t = {2..4} property X:t + 3 = 4 property [a] X:t < 4", "failed: a."},
          {"type t interpret t -> bv[64] property [a] X:t < X + 1 property 0:t <= X", "failed: a."},
          {"type t property X:t <= X property [a] 0:t ~= 1", "failed: a."},
          {"type t = {a, b} property X = a | X = b", "ok"},
          {"type t type s = struct { a:t, b:t } var v:s var w:s\n"
           "export action f(x:t) = { v.a := x; w.a := x; w.b := v.b; ensure v = w & v.b = (old "
           "v).b; ensure [e] v = old v }",
           "failed: e."},
          {"type t type s = struct { m(K:t):bool } type u = struct { inner:s } function g(X:t):u\n"
           "after init { g(X).inner.m(K) := K = X } invariant g(X).inner.m(X)",
           "ok"},
          {"include order instance t : unbounded_sequence relation r(X:t)\n"
           "export action a = { if some x:t. r(x) minimizing x { assert r(Y) -> x <= Y; assert "
           "[most] r(Y) -> Y <= x } else { assert ~r(Y) } }",
           "failed: most."},
      });
}

TEST_CASE("a definition by some names a witness, if there is one") {
  checkCases(Command::Verify,
             "#lang ivy1.7\ntype t relation r(X:t, Y:t) function f(X:t) = some Y. r(X, Y)\n",
             {{"property r(X, Y) -> r(X, f(X))", "ok"},
              {"property [a] r(X, f(X))", "failed: a."},
              {"definition f(X) = X", "rejected 2:29: `f` is defined twice"},
              {"after init { r(X, Y) := X = Y } invariant [a] r(X, f(X))", "inconclusive: a?."},
              {"function g = some Y:t. Y ~= g property [a] X:t = Y", "inconclusive: a?."}});
}

TEST_CASE("modules, objects and methods resolve as in Ivy") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"type t module cell(id) = { var own:t after init { own := id } } instance c(X:t) : "
           "cell(X) invariant c(X).own = X",
           "ok"},
          {"relation p object o = { relation p after init { p := true } } invariant o.p invariant "
           "[outer] p",
           "failed: outer."},
          {"module m = { invariant [i] p } object o = { relation p axiom p instantiate m }", "ok"},
          {"object n = { type this function twin(X:this):this action same(b:bool, x:this) returns "
           "(y:this) = { y := x } }\n"
           "export action a(x:n) = { assert x.same(true).twin = n.twin(x) }",
           "ok"},
          {"type t action two returns (a:t, b:t) = { b := a } function f(X:t):t\n"
           "export action g(x:t) = { var y:t; (y, f(x)) := two; assert f(x) = y }",
           "ok"},
          {"type t action send(to:t, v:bool) object o(self:t) = { var got:bool implement "
           "send(w:bool) { got := w } }\n"
           "export action a(x:t) = { call send(x, true); assert o(x).got }",
           "ok"},
          {"module m(top) = { type t = {0..top} } instance a : m(3) property X:a.t <= 3 & exists "
           "Y:bool. Y",
           "ok"},
      });
  checkCases(Command::Verify, kIvy18,
             {
                 {"class pair = { field a:bool field b:bool method flip returns (r:this) = { r.a "
                  ":= self.b } }\n"
                  "export action f(p:pair) = { assert p.flip.a = p.b }",
                  "ok"},
                 {"type t object o(self:t) = { common { var c:bool } action set = { c := true } } "
                  "export o.set\n"
                  "after init { o.c := true } invariant o.c",
                  "ok"},
             });
}

TEST_CASE("verify tells its progress, and when it is stopped reports what it has decided") {
  std::vector<std::string> lines;
  Hooks hooks;
  hooks.progress = [&](std::string_view line) {
    lines.emplace_back(line.substr(0, line.find(';')));
    if (lines.size() == 3) {
      limitReached({}, "interrupted");
    }
  };
  const Input input = test::textInput(
      "#lang ivy1.7\nrelation p property [a] p | ~p\nproperty [b] p\nproperty [c] p -> p");
  const Report report =
      execute(language(), {Command::Verify, {input}, {{"timeout", "300"}}}, hooks);
  CHECK(lines == std::vector<std::string>{"query 1 of 3: the property on line 2",
                                          "query 2 of 3: the property on line 3",
                                          "query 3 of 3: the property on line 4"});
  CHECK(brief(report) == "failed: b c?.");
}

TEST_CASE("verdicts and counterexamples do not depend on the number of solvers", "[threads]") {
  std::string model =
      "#lang ivy1.7\nrelation p relation q after init { p := true; q := true }\n"
      "invariant [a] p invariant [b] q export action ruin = { q := false }\n";
  for (int number = 0; number < 30; ++number) {
    model += "export action keep" + std::to_string(number) + " = { p := p | q }\n";
  }
  const auto accountWith = [&](const char* jobs) {
    const Report report = reportOn(Command::Verify, model, jobs);
    CHECK(brief(report) == "failed: b.");
    std::string account = textOf(report.sections);
    for (const Obligation& obligation : report.obligations.value()) {
      account += obligation.subject + "\n" + textOf(obligation.detail);
    }
    return account;
  };
  const std::string alone = accountWith("jobs=1");
  CHECK_THAT(alone, Catch::Contains("counterexample to induction"));
  CHECK(accountWith("jobs=3") == alone);
}

TEST_CASE("what is not supported is unknown, and the rest is still checked") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"relation p temporal property [live] eventually p property [a] p", "failed: a live?."},
          {"relation p property [easy] p | ~p proof { apply x } property [hard] p proof { apply y "
           "}",
           "inconclusive: hard?."},
          {"relation p after init { p := true } export action a = { assert [x] p; <<< >>>; assert "
           "[y] p } invariant [i] p",
           "inconclusive: i? y?."},
          {R"(type t interpret t -> strlit property [a] X:t = X property [b] "x":t ~= "y")",
           "inconclusive: b?."},
      });
}

TEST_CASE("verify follows the fragment's own assertions") {
  checkCases(Command::Verify, kFragment,
             {
                 {"var p:bool var q:bool action a = { q := true; if p { require false }; p := true "
                  "} q := false; var was := p;\n"
                  "call a; assert p & q = ~was",
                  "ok"},
                 {"type t 2 relation r(X:t) for x in t { r(x) := * }; assert [same] r(t1) = r(t2)",
                  "failed: same."},
                 {"var p:bool p := true; axiom p; p := *", "failed: assertion."},
             });
}

TEST_CASE("a failure shows a smallest counterexample, and whether it can be reached") {
  const std::string lock = R"(#lang ivy1.7
    type client relation owns(C:client) var free:bool
    after init { owns(C) := false; free := true }
    invariant owns(A) & owns(B) -> A = B
  )";
  const Report weak = reportOn(
      Command::Verify,
      lock + "export action take(c:client) = { require free; owns(c) := true; free := false }");
  const std::string shown = textOf(weak.obligations->back().detail);
  const bool firstOwns = shown.find("take(client2)") != std::string::npos;
  CHECK(shown ==
        std::string("counterexample to induction, with client = 2\nstate before\n free true\n") +
            (firstOwns ? " owns client1\ncall take(client2)\n"
                       : " owns client2\ncall take(client1)\n") +
            "state after\n free true false\n owns " + (firstOwns ? "client2" : "client1") +
            " false true\n");
  CHECK(textOf(weak.sections) ==
        "the invariant may be too weak: no violation in all 2 reachable states with client = 2\n");

  const TemporaryFolder folder;
  const std::string wrong = lock + "export action take(c:client) = { owns(c) := true }";
  CHECK_THAT(textOf(reportOn(Command::Verify, wrong, "witness=" + folder.path() + "/w").sections),
             Catch::StartsWith("the protocol is wrong") && Catch::Contains("2. take(") &&
                 !Catch::Contains("3. "));
  CHECK(reportOn(Command::Run, wrong, "replay=" + folder.path() + "/w").status == Status::Failed);
}

TEST_CASE("outside the decidable fragment, the cycle is named and Z3 still tries") {
  const std::string types = "#lang ivy1.7\ntype a type b relation r(X:a, Y:b) function f(Y:b):a\n";
  const Report cyclic = reportOn(
      Command::Verify,
      types + "axiom forall X. exists Y. r(X, Y)\naxiom r(f(Y), Y)\nproperty exists X, Y. r(X, Y)");
  CHECK(cyclic.status == Status::Ok);
  REQUIRE(cyclic.diagnostics.size() == 1);
  CHECK_THAT(cyclic.diagnostics[0].message, Catch::Contains("b (by the quantifier on Y, line 3)") &&
                                                Catch::Contains("a (by f, line 4)"));
  CHECK(reportOn(Command::Verify, types + "axiom r(f(Y), Y) property exists X, Y. r(X, Y)")
            .diagnostics.empty());
}

TEST_CASE("a goal that Z3 cannot decide is unknown") {
  // Its only counterexamples are infinite.
  checkCases(Command::Verify, kIvy17,
             {
                 {"type t axiom ~(X:t < X) axiom X:t < Y & Y < Z -> X < Z axiom exists Y. X:t < Y "
                  "relation p property [a] p",
                  "inconclusive: a?.", "timeout=0.3"},
             });
}

}  // namespace
}  // namespace semlab::ivy
