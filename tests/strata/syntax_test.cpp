#include <catch2/catch.hpp>

#include "tests/strata/support.hpp"

namespace semlab::strata::test {

TEST_CASE("precedence and lexical forms") {
  expectAll(Command::Run,
            {{"1 + 2 * 3 - 4 - 5", "ok: -2"},
             {"false ==> false ==> false", "ok: true"},
             {"true || false && false <==> true", "ok: true"},
             {"1 + if false then 0 else 2 * 3", "ok: 7"},
             {"0x10 + 0b11 + 0o7 + 1_000 /* four */ // more", "ok: 1026"},
             {"have size = 3 in 2 <size", "ok: true"},
             {"have total = 3 in 7 /total", "ok: 2"},
             {"have |a b\\|| = 1 in |a b\\|| + |if|", "ok: 1 + |if|"},
             {"have div = 7 in have in = 2 in div div in", "ok: 3"},
             {"bv{8}(128) >>s bv{8}(1) >> bv{8}(1) | bv{8}(1)", "ok: bv{8}(97)"},
             {"-mapConst<int>(2)[0]", "ok: -2"},
             {"1 < 2 < 3", "rejected 1:7: `<` cannot follow `<` without parentheses"},
             {R"("\q")", "rejected 1:2: unknown escape"},
             {"frac{1, 0}", "rejected 1:9: the denominator"},
             {"bv{0}(1)", "rejected 1:1: the width of a bit vector"},
             {"1 +", "rejected 1:4"},
             {"program Laurel;", "inconclusive (unsupported): the dialect `Laurel`"}});
}

TEST_CASE("the spellings of both syntaxes and of the definition") {
  expectAll(
      Command::Check,
      {{"datatype Option<T> () { None(), Some(val: T) }; const m : Map<int, "
        "Option<Sequence<bv<8>>>>;",
        "ok"},
       {"type Pair _ _; type Twin a = Pair a a; function f<s>(x : Twin s) : Pair s s { x };", "ok"},
       {"function same(x : bv8, y : bv W8, f : int → Map int (bool)) : bool { x == y }", "ok"},
       {"@[tool.key = \"v\", flag] const c : int := 1; @[] axiom c > 0; distinct [d]: [c, 2, "
        "true];",
        "ok"},
       {"{ @[reachCheck] assert [branch]: true; };", "ok"},
       {"procedure P(inout m : Map int (Map int int)) { m[1][2] := 3; };", "ok"}});
}

TEST_CASE("a syntax error says what was expected, in the words of the language") {
  expectAll(Command::Check,
            {{"{ var x : int := 1 };", "rejected 1:20: unexpected `}`; expected `;`"},
             {"{ x = 1; };", "rejected 1:5: unexpected `=`; expected `:=`, `:` or `[`"},
             {"{ if x > 0 { } };", "rejected 1:6: unexpected `x`; expected `(` or `*`"},
             {"{ asert true; };",
              "rejected 1:9: unexpected `true`; expected `:=`, `:` or `[`; did you mean `assert`"},
             {"const x : int; axiom x!=1;", "rejected 1:24: a name may end in `!`"},
             {"{ /* open };", "rejected 1:3: unexpected `/*` in a block"},
             {"const c : Map<int, ;", "rejected 1:20: unexpected `;`; expected a type"},
             {"function f( : int;", "rejected 1:13: unexpected `:` in a parameter list"},
             {"axiom 1 + ;", "rejected 1:11: unexpected `;` in an expression"},
             {"axiom int.add(1, );", "rejected 1:18: unexpected `)`; expected an expression"},
             {"{ var w : bv W8 := bv{8}1; };", "rejected 1:25: unexpected `1`; expected `(`"},
             {"procedure P() cfg a { a: { assert true; } };",
              "rejected 1:41: unexpected `}` in a cfg block"}});
}

TEST_CASE("each faulty statement and declaration gets one syntax error") {
  CHECK(messages(execute(Command::Check, R"(procedure P() {
    var x : int := ;
    x := 1
    assert x > ;
    if (x = 1) { x := 2; } else { x := 3; }
    while (true) invariant true; { x := int.neg(; }
    x := 4;
  };
  function f(x) : int requires x > 0; { x }
  procedure Q() spec { requires 1 +; } { assert true; };
  const c : int;
  const d : ;)")) == R"(2: unexpected `;`; expected an expression
4: unexpected `assert`; expected `;`
5: unexpected `=`; expected `)`
6: unexpected `;`; expected `{` or `invariant`
9: unexpected `)`; expected `:`
10: unexpected `;` in an expression
12: unexpected `;`; expected a type
)");
}

}  // namespace semlab::strata::test
