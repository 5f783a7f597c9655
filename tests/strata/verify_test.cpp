#include <catch2/catch.hpp>

#include "tests/strata/support.hpp"

namespace semlab::strata::test {
namespace {

/// The inputs, values and replay of the last obligation, which must fail.
std::string counterexample(const std::string& program) {
  const Report report = execute(Command::Verify, program);
  std::string text;
  for (const Fact& fact : report.obligations.value().back().facts) {
    if (const auto* items = std::get_if<std::vector<std::string>>(&fact.value)) {
      for (const std::string& item : *items) {
        text += item + "; ";
      }
    } else {
      text += std::get<std::string>(fact.value);
    }
  }
  return text;
}

constexpr const char* kList = "datatype L<T> { Nil(), Cons(head : T, tail : L<T>) };";

}  // namespace

TEST_CASE("assertions, covers and branches") {
  expectVerdicts(
      {{"procedure P(n : int) { assert [a]: n > 0; assert [b]: n > 0; assume n > 0; assert [c]: n "
        "> 0; };",
        "a:fail b:fail c:pass"},
       {"procedure P(n : int) { if (n > 0) { assume n < 5; assert [a]: n < 5; } assert [b]: n < 5; "
        "assert [c]: n > 0; };",
        "a:pass b:pass c:fail"},
       {"procedure P(n : int) { cover [a]: n == 3; if (n < 0) { cover [b]: n == 3; } if (false) { "
        "cover [c]: true; assert [d]: false; } };",
        "a:pass b:fail c:fail d:pass"},
       {"procedure P(n : int, out r : int) spec { ensures [a]: r >= 0; ensures [b]: r > 0; }"
        "{ o: { i: { r := n; if (n >= 0) { exit o; } if * { exit i; } r := 1; exit o; } r := -n; } "
        "};",
        "a:pass b:fail"},
       {"{ var x : int := 1; function f() : int { x } x := 2; assert [a]: f() == 1; };", "a:pass"},
       {"{ function f(n : int) : int requires false; { n } assert [a]: false; };", "a:fail"},
       {"procedure P(c : bool, out r : int) spec { ensures [a]: r > 0; ensures [b]: r == 1; }"
        "cfg s { s: { branch (c) goto t else goto u; } t: { r := 1; goto e; } u: { r := 2; goto e; "
        "} e: { return; } };",
        "a:pass b:fail"},
       {"procedure P(out r : int) spec { ensures [a]: r >= 3; ensures [b]: r == 0; }"
        "cfg s { s: { r := 0; goto h; } h: { branch (r < 3) goto b else goto e; } b: { r := r + 1; "
        "goto h; } e: { return; } };",
        "a:pass b:fail"}});
  expectAll(Command::Verify,
            {{"procedure P() cfg s { s: { goto a, b; } a: { goto b; } b: { goto a; } };",
              "inconclusive (unsupported)"}});
}

TEST_CASE("a call means its contract") {
  const std::string bump =
      "procedure bump(inout g : int) spec { requires [pre]: g >= 0; free requires g < 9; ensures "
      "[post]: g > old g; free ensures g < 99; } { g := g + 1; };";
  expectVerdicts({{bump + "{ var x : int := 10; call bump(inout x); assert [a]: x > 10 && x < 99; "
                          "assert [b]: x == 11; };",
                   "post:pass pre:pass a:pass b:fail"},
                  {bump + "{ var x : int := -1; call bump(x, out x); };", "post:pass pre:fail"},
                  {"procedure A(out r : int) spec { ensures [a]: r > 0; }; procedure B(out r : "
                   "int) spec { ensures [b]: r > 0; } { };",
                   "b:fail"},
                  {"procedure id<T>(x : T, out r : T) spec { ensures [a]: r == x; } { r := x; };"
                   "{ var b : bool; var n : int; call id(true, out b); call id(4, out n); assert "
                   "[b]: b && n == 4; };",
                   "a:pass b:pass"}});
}

TEST_CASE("loops") {
  expectVerdicts(
      {{"procedure P(n : int, out i : int) { i := 0; var k : int := 7; while (i < n) decreases n - "
        "i invariant [inv]: i >= 0 { i := i + 1; } assert [a]: k == 7 && i >= n; };",
        "inv:pass measure_bounded:pass inv:pass measure_decreases:pass a:pass"},
       {"{ var i : int := 0; while (false) invariant i == 1 { } };",
        "invariant_entry:fail invariant_kept:pass"},
       {"{ var i : int := 0; while (i < 3) decreases i { i := i + 1; } };",
        "measure_bounded:fail measure_decreases:fail"},
       {"{ var i : int := 0; a: { while * invariant i == 0 { i := 5; exit a; } } assert [a]: i == "
        "0; };",
        "invariant_entry:pass invariant_kept:pass a:fail"},
       // The second visit of the loop head divides by zero.
       {"{ var d : int := 1; while * invariant 0 / d == 0 || true { d := 0; } };",
        "precondition:pass invariant_entry:pass precondition:fail invariant_kept:pass"},
       // The invariant allows 5, but the loop ends at 3.
       {"{ var i : int := 0; while (i < 3) { i := i + 1; } cover [a]: i == 3; cover [b]: i == 5; "
        "};",
        "a:pass b:unknown"}});
}

TEST_CASE("preconditions are checked under their guards and binders") {
  expectVerdicts(
      {{"function f(n : int) : bool { (if n == 0 then 0 else 1 / n) > 0 && (n == 0 || 2 / n > 0) }",
        "precondition:pass precondition:pass"},
       {"function f() : bool { forall n : int :: 1 / n >= 0 }", "precondition:fail"},
       {"function f(n : int) : int { have d = n * n + 1 in 1 / d }", "precondition:pass"},
       {"function f(n : int) : int -> int { int.safeDiv(n) }", "precondition:fail"},
       {"procedure P(n : int, out r : int) spec { requires n > 0; requires 1 / n == 0; ensures 1 / "
        "r == 0; };",
        "precondition:pass precondition:fail"},
       {"function f(s : Sequence int) : int { int.neg(Sequence.select(s, 0)) }",
        "precondition:fail"},
       {"function f(s : Sequence int) : int { -Sequence.select(s, 0) }", ""}});
}

TEST_CASE("termination") {
  const std::string list = kList;
  expectVerdicts(
      {{list + "rec function f<T>(@[cases] l : L<T>) : int { if L..isNil(l) then 0 else have t = "
               "L..tail!(l) in f(t) };",
        "termination:pass"},
       {list + "rec function f(@[cases] l : L<int>) : int { f(L..tail!(l)) };", "termination:fail"},
       {"rec function f(n : int) : int decreases n { if n == 0 then 0 else f(n - 1) };",
        "termination:fail termination:pass"},
       // Its definition would prove anything.
       {"rec function f(n : int) : int decreases n { 1 + f(n) }; { assert [a]: f(0) == 5; };",
        "termination:fail termination:fail a:unknown"},
       {"rec function f(n : int) : int requires n >= 0; decreases n { if n == 0 then 0 else if n < "
        "0 then 1 + f(n) else f(n - 1) };"
        "procedure P(n : int) { assume n == 2; assert [a]: f(n) == 0; assert [b]: n == -1 && f(n) "
        "== 3; };",
        "precondition:pass precondition:pass termination:pass termination:pass termination:pass "
        "termination:pass precondition:pass a:pass precondition:pass b:fail"}});
}

TEST_CASE("axioms, datatypes, functions and sequences reach the solver") {
  const std::string length = std::string(kList) +
                             "rec function len<T>(@[cases] l : L<T>) : int { if L..isNil(l) then 0 "
                             "else 1 + len(L..tail!(l)) };";
  expectVerdicts(
      {{"function f(n : int) : int; axiom forall n : int :: { f(n) } f(n) > n; procedure P(n : "
        "int) { assert [a]: f(f(n)) > n + 1; assert [b]: n > 0; };",
        "a:pass b:fail"},
       {"type T; const a : T; const b : T; const c : T; distinct [a, b]; { assert [a]: a != b; "
        "assert [b]: a != c; };",
        "a:pass b:fail"},
       {length + "procedure P(l : L<L<bool>>, h : L<bool>) { assert [a]: len(Cons(h, l)) == len(l) "
                 "+ 1; assert [b]: len(h) != 2; };",
        "termination:pass a:pass b:fail"},
       {"procedure P(f : int -> int, c : bool) { var g : int -> int := f; if (c) { g := fun n => "
        "f(n) + 1; } assert [a]: g(0) >= f(0); assert [b]: g(0) == f(0); };",
        "a:pass b:fail"},
       {"procedure P(s : Sequence int, i : int) { assume 0 <= i && i < Sequence.length(s); assume "
        "forall j : int :: 0 <= j && j < Sequence.length(s) ==> Sequence.select(s, j) > 0;"
        "assert [a]: Sequence.select(Sequence.update(Sequence.append(s, s), 0, 1), i + "
        "Sequence.length(s)) > 0; };",
        "a:pass"},
       {R"(procedure P(n : int) { assert [a]: str.in.re("aa", re.loop(re.allchar(), 0, n)); };)",
        "a:unknown"},
       {"procedure P(x : int, y : int, z : int) { assume x > 0 && y > 0 && z > 0; assert [a]: x * "
        "x * x + y * y * y != z * z * z; };",
        "a:unknown",
        {{"timeout", "0.3"}}}});
}

TEST_CASE("a counterexample is in Strata's syntax, and says whether it replays") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"procedure P(n : int) { var m : int := n + 1; assert m != 8; };", "n = 7; m = 8; replays"},
      {std::string(kList) +
           "procedure P(l : L<bv8>, s : Sequence real) { assert l != Cons(bv{8}(3), Nil()) || s != "
           "Sequence.build(Sequence.empty<real>(), 0.5); };",
       "l = Cons(bv{8}(3), Nil()); s = Sequence.build(Sequence.empty<real>(), 0.5); replays"},
      {"procedure P(m : Map int int) { assert m != mapConst<int>(1)[2 := 3]; };",
       "m = mapConst<int>(1)[2 := 3]; replays"},
      {"procedure P(x : real) { assert x * x != 2.0; };", "x = ?; replays"},
      {"{ var n : int; if * { n := n * 2; } else { n := 1; } assert n != 90; };",
       "n = 90; replays"},
      {"{ var i : int := 0; while (i < 3) invariant i <= 4 { i := i + 1; } assert i == 3; };",
       "i = 4; weak_specification"},
      {"procedure Q(out r : bool) { r := true; }; { var b : bool; call Q(out b); assert b; };",
       "b = false; weak_specification"},
      {"function f(n : int) : int { 1 / (n - 4) }", "n = 4; replays"}};
  for (const auto& [program, expected] : cases) {
    CHECK(counterexample(program) == expected);
  }
}

TEST_CASE("a counterexample can hold maps of maps, and maps from and to bool") {
  for (const char* program :
       {"procedure P(h : Map int (Map int int)) { assert h[1][3] != 4 || h[2][3] != 5; };",
        "procedure P(m : Map bool (Map int bool)) { assert m[true][1] == m[false][1] || "
        "!m[true][2]; };"}) {
    CHECK_THAT(counterexample(program),
               Catch::Contains("mapConst") && !Catch::Contains("?") && Catch::EndsWith("replays"));
  }
}

TEST_CASE("contradictions are warned of") {
  const auto warning = [](const std::string& program) {
    const Report report = execute(Command::Verify, program);
    return report.diagnostics.empty() ? "" : report.diagnostics.front().message;
  };
  CHECK(warning("const c : int; axiom c > 0; axiom c < 0; { assert false; };") ==
        "the axioms contradict each other, so every assertion passes");
  CHECK(warning("const c : int; axiom c > 0; procedure P(n : int) spec { requires n > c; requires "
                "n < 0; } { };") ==
        "the preconditions cannot hold, so every assertion in procedure P passes");
  CHECK(warning("procedure P(n : int) spec { requires n > 0; } { };").empty());
}

TEST_CASE("a long list of distinct terms") {
  expectVerdicts(
      {{"type T;" + repeated(101, "const c# : T;") + "distinct [" + repeated(99, "c#, ") +
            "c99]; { assert [a]: c3 != c77; assert [b]: c3 != c100; };",
        "a:pass b:fail"}});
}

TEST_CASE("verify finds the same with any number of threads", "[threads]") {
  const std::string program =
      std::string(kList) +
      "rec function len(@[cases] l : L<int>) : int { if L..isNil(l) then 0 else 1 + "
      "len(L..tail!(l)) };"
      "rec function loop(n : int) : int decreases n { loop(n) };"
      "procedure proved(n : int, out r : int) spec { requires n > 0; } { r := n;" +
      repeated(2100, "assert r > -#;") + "};" +
      repeated(64, "procedure easy#(a : int, b : int) { assert a + 2 * b != # || a < b; };") +
      repeated(10,
               "procedure lists#(l : L<int>) { assert len(Cons(#, l)) > len(l); assert len(l) != "
               "1; };") +
      repeated(2, "procedure open#(s : Sequence int) { assert loop(Sequence.length(s)) == #; };") +
      "procedure never(n : int) spec { requires n != n; } { };";
  const Report report = executeOnAnyJobs(Command::Verify, program);
  CHECK(verdicts(report) + " " ==
        "termination:pass termination:fail termination:fail " + repeated(2100, "assert:pass ") +
            repeated(64, "assert:fail ") + repeated(10, "assert:pass assert:fail ") +
            repeated(2, "assert:unknown "));
  CHECK(report.witness.value().options.front().second == "easy0");
  CHECK_THAT(messages(report), Catch::Contains("every assertion in procedure never passes"));
}

TEST_CASE("a stop leaves the remaining obligations unknown, and keeps those that were decided") {
  Hooks hooks;
  std::vector<std::string> lines;
  hooks.progress = [&](std::string_view line) {
    lines.emplace_back(line);
    if (lines.size() == 2) {
      limitReached({}, "interrupted");
    }
  };
  const Report report =
      semlab::execute(language(),
                      {Command::Verify,
                       {textInput("procedure P(n : int) { assert [a]: n + 1 > n; assert [b]: n + 2 "
                                  "> n; assert [c]: n > 0; };")}},
                      hooks);
  CHECK(verdicts(report) == "a:pass b:unknown c:unknown");
  CHECK(summary(report) == "inconclusive (limit): interrupted");
  CHECK(lines.front() == "query 1 of 3: assert [a] in procedure P, line 1");
}

TEST_CASE("the queries that translate writes are the ones that decide") {
  const std::string text =
      execute(Command::Translate,
              "procedure P(n : int) { assert [a]: n + 1 > n; assert [b]: n > 0; };",
              {{"to", "smt2"}})
          .translation.value();
  CHECK_THAT(text, Catch::Contains("; assert [a] in procedure P, line 1\n(declare-fun n@0 () "
                                   "Int)\n(assert (not (> (+ n@0 1) n@0)))\n(check-sat)\n") &&
                       Catch::Contains("; assert [b] in procedure P, line 1\n(declare-fun n@0 () "
                                       "Int)\n(assert (not (> n@0 0)))\n(check-sat)\n"));
}

}  // namespace semlab::strata::test
