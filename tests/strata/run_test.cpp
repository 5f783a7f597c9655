#include <catch2/catch.hpp>

#include <set>

#include "tests/strata/support.hpp"

namespace semlab::strata::test {
namespace {

/// The expected summary must come out whatever the seed.
void expectForAllSeeds(const std::vector<Case>& cases) {
  for (const char* seed : {"0", "1", "2"}) {
    std::vector<Case> seeded = cases;
    for (Case& item : seeded) {
      item.options.add("seed", seed);
    }
    expectAll(Command::Run, seeded);
  }
}

}  // namespace

TEST_CASE("open terms are evaluated partially") {
  expectAll(Command::Run, {{"x + 2 * 3", "ok: x + 6"},
                           {"(fun y => fun x => x + y)(x)", "ok: fun x' : int => x' + x"},
                           {"if c then 1 + 1 else (fun y => y)(3)", "ok: if c then 2 else 3"},
                           {"m[1 := x][2 := y][1]", "ok: x"},
                           {"(fun x : int => x) == fun y : int => y", "ok: true"},
                           {"(fun x => x + 1) == fun x => 1 + x",
                            "ok: (fun x : int => x + 1) == (fun x : int => 1 + x)"},
                           {"datatype N { Z(), S(p : N) }; rec function n(@[cases] v : N) : int { "
                            "if N..isZ(v) then 0 else 1 + n(N..p(v)) }; n(S(S(v)))",
                            "ok: 1 + (1 + n(v))"}});
}

TEST_CASE("statements and calls") {
  const std::string swap =
      "procedure swap<T>(inout a : T, inout b : T) spec { ensures a == old b; } { a := b; b := old "
      "a; };";
  expectAll(
      Command::Run,
      {{mainWith("r := 0; a: { while (true) { r := r + 1; if (r == 3) { exit a; } } }"),
        "ok: r = 3"},
       {mainWith("r := 1; function f(d : int) : int { r + d } r := 10; function g() : int { f(r) } "
                 "r := 0; r := g();"),
        "ok: r = 11"},
       {swap + mainWith("var s : int := 2; r := 1; call swap(inout r, s, out s);"), "ok: r = 2"},
       {swap, R"(ok: a = "y", b = "x")", {{"arg", "\"x\""}, {"arg", "\"y\""}}},
       {"procedure P<T>(x : T, out r : T) { function f<U>(u : U) : T { x } r := f(1); };",
        "ok: r = true",
        {{"arg", "true"}}},
       {"procedure P(n : int, out r : int) cfg a { a: { r := 0; goto b; } b: { branch (r < n) goto "
        "c else goto d; }"
        " c: { r := r + 2; goto b; } d: { return; } };",
        "ok: r = 6",
        {{"arg", "5"}}},
       {"procedure P(n : int, out r : int) { r := 0; if (n > 0) { call P(n - 1, out r); r := r + "
        "1; } };",
        "ok: r = 50000",
        {{"arg", "50000"}}},
       {"rec function f(n : int) : int decreases n { if n <= 0 then 0 else 1 + f(n - 1) }; "
        "f(200000)",
        "ok: 200000"},
       {mainWith("while (true) { }"), "inconclusive (limit)", {{"fuel", "1000"}}},
       {mainWith("assert false; while (true) { }"), "failed: the assertion", {{"fuel", "1000"}}}});
}

TEST_CASE("a failure names its check, and the run goes on") {
  expectAll(Command::Run,
            {{mainWith("r := 2; assert [big]: r > 5;"),
              "failed: the assertion [big] `r > 5` is false for r = 2"},
             {mainWith("r := 0; while (r < 2) invariant r < 2 { r := r + 1; }"),
              "failed: the invariant `r < 2` is false for r = 2"},
             {"procedure P(n : int) spec { requires n > 0; } { };" + mainWith("call P(0);"),
              "failed: the precondition `n > 0` is false for n = 0"},
             {"procedure P(inout g : int) spec { ensures g > old g; } { };",
              "failed: the postcondition `g > old g` is false for g = 1 and old g = 1",
              {{"arg", "1"}}},
             {"function f(n : int) : int requires n > 0; { n }" + mainWith("r := f(0);"),
              "failed: `f(0)` needs `0 > 0`"},
             {mainWith("assert false; assume false;"), "failed"},
             {"rec function f(n : int) : int decreases n { f(n) }; 1 / 0 + f(0)",
              "failed: `1 / 0` needs",
              {{"fuel", "1000"}}}});
  const Report report = execute(Command::Run, mainWith("assert false; r := 4; assert r == 5;"));
  CHECK(report.value == "r = 4");
  CHECK(report.diagnostics.size() == 2);
  // A wrong guess after the failure must not end the run.
  CHECK(execute(Command::Run, mainWith("assert false; r := 0; while (r < 20) { r := r + 1; }"),
                {{"variant", "kleene"}})
            .value == "r = 20");
}

TEST_CASE("the entry and its arguments") {
  const std::string two = "procedure A(n : int) spec { requires n > 0; } { }; procedure B() { };";
  expectAll(Command::Run,
            {{two, "rejected: there is no `main`; choose A or B with --entry"},
             {two, "rejected: there is no procedure `C`", {{"entry", "C"}}},
             {two, "rejected 1:11: `A` takes one --arg for `n : int`", {{"entry", "A"}}},
             {two,
              "rejected 1:1: the argument for `n` must have type `int`",
              {{"entry", "A"}, {"arg", "true"}}},
             {two, "inconclusive (blocked)", {{"entry", "A"}, {"arg", "-1"}}},
             {"procedure P(n : int, out r : int) spec { requires n * 3 == 51; } { r := n; };",
              "ok: r = 17",
              {{"arg", "*"}}}});
}

TEST_CASE("Z3 supplies values that satisfy later assumptions") {
  expectForAllSeeds(
      {{mainWith("havoc r; var s : int := r + 1; if (r > 0) { s := s * 2; } assume s == 2002;"),
        "ok: r = 1000"},
       {mainWith("var n : int; r := 0; while (r < n) { r := r + 1; } assume r == 12;"),
        "ok: r = 12"},
       {mainWith("r := 0; while * { r := r + 1; } assume r == 9;"), "ok: r = 9"},
       {mainWith("if * { r := 1; assume false; } else { r := 2; }"), "ok: r = 2"},
       {"procedure root(n : int, out r : int) spec { ensures r >= 0 && r * r == n; };" +
            mainWith("call root(144, out r);"),
        "ok: r = 12"},
       {"function f(n : int) : int;" +
            mainWith("r := f(1); assume f(1) == f(2) + 1; assume f(2) == 41;"),
        "ok: r = 42"},
       {"function f(n : int) : int; axiom forall n : int :: { f(n) } f(n) == n + 1;" +
            mainWith("r := f(6); assert f(r) > r;"),
        "ok: r = 7"},
       {"type T; const a : T; const b : T; distinct [a, b];" +
            mainWith("r := if a == b then 1 else 2;"),
        "ok: r = 2"},
       {mainWith("var m : Map int bool; assume m[3] && !m[4]; r := if m[4] then 0 else 1;"),
        "ok: r = 1"},
       {mainWith("r := 1; assert forall n : int :: n + r > n;"), "ok: r = 1"},
       {R"(datatype O { N(), S(v : string) }; procedure P(out o : O) { assume O..isS(o) && str.concat(O..v(o), "b") == "ab"; };)",
        R"(ok: o = S("a"))"},
       {mainWith("havoc r; assume r > 0; assume r < 0;"), "inconclusive (blocked): stuck at `r"}});
}

TEST_CASE("the seed decides what the assumptions leave open") {
  std::set<std::string> values;
  for (int seed = 0; seed < 8; ++seed) {
    const Options options{{"seed", std::to_string(seed)}};
    const std::string once = summary(execute(Command::Run, mainWith("havoc r;"), options));
    CHECK(summary(execute(Command::Trace, mainWith("havoc r;"), options)) == once);
    values.insert(once);
  }
  CHECK(values.size() > 3);
}

}  // namespace semlab::strata::test
