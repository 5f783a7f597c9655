#include <catch2/catch.hpp>

#include "strata/syntax/printer.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {

TEST_CASE("inference finds principal types") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"fun f, g, x => f(g(x))", "(a -> b) -> (c -> a) -> c -> b"},
      {"fun x, y => x + y", "int -> int -> int"},
      {"fun x => x + 1.5", "real -> real"},
      {"fun m => m[true := \"\"]", "Map bool string -> Map bool string"},
      {"type Set (a : Type) := Map a bool; (s : Set int)[0]", "bool"},
      {"datatype L (a : Type) { N(), C(h : a, t : L a) }; C(N())", "L (L a) -> L (L a)"}};
  for (const auto& [program, type] : cases) {
    CHECK(toText(Loaded(program).module->file.expression->term->type) == type);
  }
}

TEST_CASE("ill-typed expressions are rejected where they go wrong") {
  expectAll(
      Command::Check,
      {{"1 + true", "rejected 1:5: this operand of `+` must have type `int`, but has type `bool`"},
       {"true + true", "rejected 1:6: `+` does not apply to operands of type `bool`"},
       {"1.0 / 2.0",
        "rejected 1:5: `/` does not apply to operands of type `real`; reals are divided with "
        "`div`"},
       {"if 1 then 2 else 3", "rejected 1:4: the condition must have type `bool`"},
       {"fun x => x(x)", "rejected 1:12: argument 1 of `x` would need a type that contains itself"},
       {"int.neg(1, 2)", "rejected 1:12: `int.neg` takes 1 argument, but is given 2"},
       {"bv8.add(bv{8}(1), bv{16}(1))",
        "rejected 1:19: argument 2 of `bv8.add` must have type `bv8`"},
       {"str.length(\"\")", "rejected 1:1: unknown name `str.length`"},
       {"const count : int; axiom cuont > 0;",
        "rejected 1:26: unknown name `cuont`; did you mean `count`?"},
       {"function f<a>(x : a) : a { 1 }", "rejected 1:28: the body of `f` must have type `a`"},
       {"function f() : int { f() }", "rejected 1:22: unknown name `f`"},
       {"const x : Map int;", "rejected 1:11: the type `Map` takes 2 arguments, but is given 1"},
       {"const x : W8;", "rejected 1:11: `W8` is a width and not a type"},
       {"type T; const T : int;", "rejected 1:15: `T` is already declared, on line 1"},
       {"type bool;", "rejected 1:6: `bool` is the name of a built-in type"}});
}

TEST_CASE("datatypes must be well formed") {
  expectAll(
      Command::Check,
      {{"datatype A { MkA(b : B) } datatype B { End(), MkB(a : int -> A) };", "ok"},
       {"datatype A { MkA(b : B) } datatype B { MkB(a : A) };",
        "rejected 1:10: the datatype `A` is not inhabited"},
       {"datatype A { MkA(f : int -> A) };", "rejected 1:10: the datatype `A` is not inhabited"},
       {"datatype A { E(), MkA(f : A -> int) };",
        "rejected 1:27: the datatype is not strictly positive"},
       {"datatype A<T> { E(), MkA(a : A<int>) };", "rejected 1:30: the datatype is not uniform"},
       {"datatype A { E(), MkA(a : Sequence A) };", "rejected 1:27: the datatype is nested"},
       {"datatype A { P(x : int), Q(x : int) };", "rejected 1:28: `A..x` is already declared"}});
}

TEST_CASE("recursive functions need a measure") {
  const std::string nat = "datatype N { Z(), S(p : N) };\n";
  expectAll(Command::Check, {{nat + "rec function f(n : N) : int { 0 };",
                              "rejected 2:14: the recursive function `f` needs"},
                             {nat + "rec function f(n : N) : int decreases n { 0 };",
                              "rejected 2:14: `f` recurs over a datatype"},
                             {nat + "rec function f(@[cases] n : N) : int decreases N..p(n) { 0 };",
                              "rejected 2:48: a measure must be"},
                             {nat + "rec function f(@[cases] n : int) : int { 0 };",
                              "rejected 2:29: a parameter marked"},
                             {nat + "rec inline function f(@[cases] n : N) : int { 0 };",
                              "rejected 2:21: a recursive function cannot be `inline`"},
                             {nat + "rec function f(@[cases] n : N) : int { 0 } function g(n : "
                                    "int) : int decreases n { 0 };",
                              "rejected 2:53: the functions of one `rec` group cannot mix"},
                             {"rec function f(n : int) : int decreases n { f(f(n - 1)) };",
                              "rejected 1:47: a recursive call may not occur"}});
}

TEST_CASE("statements obey scopes and parameter modes") {
  expectAll(
      Command::Check,
      {{"procedure P() { call Q(); }; procedure Q() { a: { } a: { exit a; } };", "ok"},
       {"procedure P() cfg a { a: { var w : bool; goto b; } b: { var w : int := 1; w := 2; return; "
        "} };",
        "ok"},
       {"procedure P(n : int) { havoc n; };", "rejected 1:30: `n` is an input"},
       {"procedure P(n : int) { if * { var n : int; } };",
        "rejected 1:35: `n` is already in scope"},
       {"{ if * { var t : int; } t := 1; };", "rejected 1:25: there is no variable `t`"},
       {"{ a: { function f() : int { 1 } } assert f() == 1; };", "rejected 1:42: unknown name `f`"},
       {"{ a: { type T; } var x : T; };", "rejected 1:26: unknown type `T`"},
       {"{ a: { a: { } } };", "rejected 1:8: this block is inside another one named `a`"},
       {"{ exit a; };", "rejected 1:8: no enclosing block is named `a`"},
       {"procedure P(inout g : int) spec { requires old g == 0; };",
        "rejected 1:44: `old` is not allowed in a precondition"},
       {"procedure P(out r : int) spec { requires r == 0; };", "rejected 1:42: unknown name `r`"},
       {"procedure P(out r : int) { call P(); };",
        "rejected 1:33: `P` has 0 inputs and 1 output, but the call has 0 and 0"},
       {"procedure P(out r : int, out s : int) { call P(out r, out r); };",
        "rejected 1:59: `r` receives two outputs"},
       {"procedure P<a>(x : a, out r : a) { r := 1; };",
        "rejected 1:41: the value of `r` must have type `a`"},
       {"{ while * decreases int.neg(1) { } };",
        "rejected 1:21: `while *` may repeat any number of times"},
       {"procedure P() cfg a { a: { goto b; } };",
        "rejected 1:33: this `cfg` body has no block named `b`"},
       {"procedure P() cfg a { a: { if * { } return; } };",
        "rejected 1:28: a block of a `cfg` body holds commands only"}});
}

TEST_CASE("scope and type errors are reported together, in the order of the text") {
  CHECK(messages(execute(Command::Check, R"(procedure P(n : int) spec { requires n; } {
    var x : int := true;
    n := x;
    call Missing(x);
    exit nowhere;
    assert x > 0;
  };
  function f() : int { "one" }
  axiom f();
  procedure Q() { assert f() > 0; assume 1; };)")) ==
        R"(1: a precondition must have type `bool`, but has type `int`
2: the value of `x` must have type `int`, but has type `bool`
3: `n` is an input, and cannot be assigned to
4: unknown procedure `Missing`
5: no enclosing block is named `nowhere`
8: the body of `f` must have type `int`, but has type `string`
9: an axiom must have type `bool`, but has type `int`
10: the condition must have type `bool`, but has type `int`
)");
  CHECK(messages(execute(Command::Check, "const c : Missing;\naxiom c == c;")) ==
        "1: unknown type `Missing`\n");
}

TEST_CASE("a misspelt name of any kind gets a suggestion") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"{ var total : int; totl := 1; };", "total"},
      {"procedure swap() { call swpa(); };", "swap"},
      {"const c : Sequnce int;", "Sequence"},
      {"function f<Item>(x : Iten) : int;", "Item"},
      {"datatype L { Cons(head : int) }; axiom L..haed(Cons(1)) == 1;", "L..head"},
      {"datatype L { Cons(head : int) }; axiom Cosn(1) == Cons(1);", "Cons"},
      {"{ outer: { exit outre; } };", "outer"},
      {"procedure P() cfg start { start: { goto strat; } };", "start"},
      {"int.safDiv(1, 1)", "int.safeDiv"},
      {"axiom bv32.sShrr == 1;", "bv32.sShr"},
      {"axiom mapconst(1) == 1;", "mapConst"}};
  for (const auto& [program, meant] : cases) {
    CHECK_THAT(messages(execute(Command::Check, program)),
               Catch::EndsWith("; did you mean `" + meant + "`?\n"));
  }
  CHECK_THAT(messages(execute(Command::Run, mainWith(""), {{"entry", "mian"}})),
             Catch::EndsWith("did you mean `main`?\n"));
}

TEST_CASE("a typing derivation names the HasType rules") {
  CHECK(traceText(language(), "fun x => x", {{"derivation", "true"}}, Command::Check) ==
        "[tgen] Γ ⊢ fun x : a => x : ∀a. a -> a\n"
        "│ [tabs] Γ ⊢ fun x : a => x : a -> a\n"
        "│ │ [tvar] Γ, x : a ⊢ x : a\n");
}

}  // namespace semlab::strata::test
