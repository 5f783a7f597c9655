#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

/// `pattern` for each level from 1, with `@` for its number and `#` for the one before.
std::string levels(int count, std::string_view pattern) {
  std::string text;
  for (int level = 1; level <= count; ++level) {
    for (const char each : pattern) {
      text += each == '@' || each == '#' ? std::to_string(each == '@' ? level : level - 1)
                                         : std::string(1, each);
    }
  }
  return text;
}

std::string verdictOn(Command command, const std::string& text, std::string_view options = "") {
  return brief(reportOn(command, kIvy17 + text, options));
}

TEST_CASE("what would be too deep a term is rejected, however it is written") {
  const std::string start = "type t function f(X:t):t var c:t relation p invariant ";
  const std::string sums = repeated(" + c", 8000) + ")";
  for (const std::string& formula : {
           repeated("(", 30000) + "p" + repeated(")", 30000),
           repeated("~", 30000) + "p",
           "p" + repeated(" -> p", 30000),
           "c = c" + repeated(".f", 30000),
           "forall X0" + levels(30000, ", X@") + ". p",
           "c = (((c" + repeated(sums, 3),
       }) {
    CHECK_THAT(verdictOn(Command::Check, start + formula),
               Catch::StartsWith("rejected") && Catch::Contains("nested more than"));
  }
  CHECK(verdictOn(Command::Run, start + "p | ~p" + repeated(" | p", 30000)) == "ok");
}

TEST_CASE("names and lists of variables have a limit") {
  CHECK_THAT(verdictOn(Command::Check, "type a" + repeated(".a", 1000)),
             Catch::Contains("longer than 1000"));
  CHECK_THAT(verdictOn(Command::Check, repeated("object a = {", 600) + repeated("}", 600)),
             Catch::Contains("longer than 1000"));
  CHECK_THAT(verdictOn(Command::Check, "relation r(X:bool" + levels(1000, ", X@:bool") + ")"),
             Catch::Contains("more than 1000 parameters"));
  CHECK_THAT(verdictOn(Command::Check, "invariant X" + levels(1000, " | X@")),
             Catch::Contains("more than 1000 free variables"));
}

TEST_CASE("modules cannot expand without bound") {
  CHECK_THAT(verdictOn(Command::Check,
                       "module a = { instantiate b } module b = { instance x : a } instantiate a"),
             Catch::Contains("instantiates itself"));
  CHECK_THAT(verdictOn(Command::Check, "module m0 = { }" +
                                           levels(60, " module m@ = { instantiate m#, m# }") +
                                           " instantiate m60"),
             Catch::Contains("expand to more than 100000 declarations"));
  CHECK_THAT(
      verdictOn(Command::Check, "module m0 = { }" + levels(300, " module m@ = { instantiate m# }") +
                                    " instantiate m300"),
      Catch::Contains("nested more than 200"));
}

TEST_CASE("looking a name up does not double with each module or alias on the way") {
  CHECK(verdictOn(Command::Check, "relation p " + repeated("module m = { object o = { ", 60) +
                                      "invariant p" + repeated(" } } instantiate m", 60)) == "ok");
  CHECK(verdictOn(Command::Check, "object o = { relation p alias a0 = this" +
                                      levels(60, " alias a@ = a#.a#") + " } invariant o.a60.p") ==
        "ok");
}

TEST_CASE("terms that double at each level end at a limit") {
  CHECK_THAT(
      verdictOn(Command::Run, "type s0 = {only}" +
                                  levels(60, " type s@ = struct { a@:s#, b@:s# }") + " var v:s60"),
      Catch::StartsWith("inconclusive (limit): `s13` is too large"));
  CHECK_THAT(
      verdictOn(Command::Translate,
                "relation d0" + levels(60, " relation d@ = d# & d#") + " invariant d60", "to=core"),
      Catch::StartsWith("inconclusive (limit): the definitions here are too large"));
  CHECK_THAT(verdictOn(Command::Check,
                       "relation p invariant " + repeated("(", 60) + "p" + repeated(" <= p)", 60)),
             Catch::StartsWith("inconclusive (limit): with each `a <= b`"));
  CHECK_THAT(verdictOn(Command::Verify, "action a0 = { assume true }" +
                                            levels(60, " action a@ = { call a#; call a# }") +
                                            " export a60"),
             Catch::StartsWith("inconclusive (limit): with its calls inlined"));
}

TEST_CASE("a huge type is refused only where its values would all be held") {
  const char* billion = "size=t=1000000000";
  checkCases(Command::Run, kIvy17,
             {{"type t var x:t export action a(y:t) = { x := y }", "ok", billion},
              {"type t relation r(X:t)", "inconclusive (limit): `r` is too large", billion},
              {"type t relation r(A:t, B:t, C:t, D:t, E:t, F:t, G:t, H:t, I:t, J:t)",
               "inconclusive (limit): `r` is too large", "size=t=10"},
              {"type t interpret t -> bv[100000] var x:t",
               "inconclusive (unsupported): a bit vector of more than 4096 bits"},
              {"type t interpret t -> int invariant 0:t < 99999999999999999999",
               "inconclusive (unsupported): a numeral of more than 63 bits"}});
  checkCases(Command::Check, kFragment,
             {{"type t 1000000000", "rejected 1:8: a type has from 1 to 100000"}});
  checkCases(Command::Translate, kIvy17,
             {{"type t var x:t", "inconclusive (limit): a type of the fragment has at most",
               "to=core;size=t=1000000000"}});
  test::RuleLog log;
  CHECK_THAT(brief(test::executeText(
                 language(), Command::Trace,
                 "#lang ivy1.7\ntype t = {0..1000000000} after init { assume X:t = X }", {}, &log)),
             Catch::StartsWith("inconclusive (limit): a trace writes out at most"));
}

TEST_CASE("definitions that each use the last one twice are evaluated once each") {
  const std::string chain = "type t function f(X:t):t relation d0(X:t)" +
                            levels(60, " relation d@(X:t) = d#(X) & d#(f(X))") +
                            " after init { d0(X) := true } invariant d60(X) export action ";
  CHECK(verdictOn(Command::Run, chain + "a(x:t) = { assert d60(x) }") == "ok");
  // No value outlives the state that it was found in.
  CHECK_THAT(verdictOn(Command::Run, chain + "a(x:t) = { assume d60(x); d0(x) := false }"),
             Catch::StartsWith("failed: this invariant is false after a"));
  CHECK_THAT(verdictOn(Command::Explore, chain + "a(x:t) = { d0(x) := false; assert d60(x) }"),
             Catch::StartsWith("failed: this assertion is false"));
}

TEST_CASE("a quantifier that only compares is decided over a billion values") {
  const char* opening =
      "#lang ivy1.7\ntype t = {0..1000000000} var x:t after init { x := 777777777 }\n";
  checkCases(
      Command::Run, opening,
      {{"invariant forall X:t. X < x | X = x | X > x", "ok"},
       {"invariant forall X:t. exists Y. X < Y | X = 1000000000", "ok"},
       {"invariant X ~= x", "failed: this invariant is false initially, for X = 777777777"},
       {"relation between(A:t, B:t) = exists Z. A < Z & Z < B invariant X > x -> ~between(x, X)",
        "failed: this invariant is false initially, for X = 777777779"},
       {"var y:t export action a = { assert forall X. X = y -> ~(X < y) }", "ok"}});
  checkCases(Command::Explore, opening,
             {{"axiom X:t <= 1000000000 invariant exists X. X > x", "ok: 1 state"},
              {"export action a = { assert X ~= x }", "failed: this assertion is false"}});
  checkCases(
      Command::Run, "#lang ivy1.7\ntype t var x:t ",
      {{"export action a(y:t) = { x := y; assert exists X. X = x }", "ok", "size=t=1000000000"}});
}

TEST_CASE("work that cannot end in time is refused once its pace is known") {
  const std::string calls = "relation p action a0 = { p := ~p }" +
                            levels(60, " action a@ = { if p | ~p { call a#; call a# } }");
  CHECK_THAT(verdictOn(Command::Explore, calls + " after init { call a60 }"),
             Catch::StartsWith("inconclusive (limit): this leads to too many calls"));
  checkCases(Command::Explore, kFragment,
             {{"type t 100000 for x in t { for y in t { for z in t { skip } } }",
               "inconclusive (limit): this loop has too many rounds"}});
  checkCases(Command::Explore, "#lang ivy1.7\ntype t = {0..1000000000000} type u = {0..99}\n",
             {{"invariant X:t + 1 >= X", "inconclusive (limit): this formula has too many"},
              {"relation r(X:u)", "inconclusive (limit): what the initialisers leave arbitrary"},
              {"export action a(x:t) = { require x < 0 }",
               "inconclusive (limit): this action has too many arguments"},
              {"var c:u axiom c = A | c = B | c = C | c = D | c = E | c = F",
               "inconclusive (limit): this formula has too many"},
              {"var c:t axiom c < 0", "inconclusive (limit): this symbol has too many values"}});
}

TEST_CASE("work of any size that is decided early is not refused") {
  const std::string calls = "action a0 = { assert false }" +
                            levels(60, " action a@ = { call a#; call a# }") + " export a60";
  CHECK_THAT(verdictOn(Command::Run, calls), Catch::StartsWith("failed: this assertion is false"));
  checkCases(Command::Explore, "#lang ivy1.7\ntype t = {0..1000000000000} type u = {0..99}\n",
             {{"invariant exists X:t. X + X = 1000", "ok: 1 state"},
              {"relation r(X:u) after init { assume ~r(X) }", "ok: 1 state"}});
}

TEST_CASE("any value of a huge type can be named in a call") {
  checkCases(
      Command::Run,
      "#lang ivy1.7\ntype t type s = struct { f:t, g(B:bool):bool }\n"
      "export action a(x:t, y:s) = { assert y.f = x & y.g(true) & ~y.g(false) }",
      {{"", "ok",
        "size=t=1000000000;call=a(t999999999, {f:t999999999, g(false):false, g(true):true})"},
       {"", "failed", "size=t=1000000000;call=a(t1, {f:t999999999, g(false):false, g(true):true})"},
       {"", "rejected: `t1000000001` is not a value of t",
        "size=t=1000000000;call=a(t1000000001, {})"},
       {"", "rejected: `t0` is not a value of t", "call=a(t0, {})"},
       {"", "rejected: `{f:t1}` is not a value of s", "call=a(t1, {f:t1})"}});
}

TEST_CASE("a long chain of assignments is verified") {
  const std::string toggles =
      "relation p export action a = { var q := p;" + repeated(" p := ~p;", 1000);
  CHECK(verdictOn(Command::Verify, toggles + " assert p = q }") == "ok");
  CHECK(verdictOn(Command::Verify, toggles + " assert p ~= q }") == "failed: assertion.");
}

TEST_CASE("of a relation of ten arguments, the first rows are shown and the rest counted") {
  const std::string cell = "r(A, B, C, D, E, F, G, H, I, J)";
  const Report report =
      reportOn(Command::Run,
               "#lang ivy1.7\ntype t relation r(A:t, B:t, C:t, D:t, E:t, F:t, G:t, H:t, I:t, "
               "J:t)\nafter init { " +
                   cell + " := false } export action a = { " + cell + " := true }",
               "size=t=3;call=a");
  CHECK_THAT(textOf(report.sections), Catch::Contains("r (the first 200 of 59049 rows) t1 t1"));
}

}  // namespace
}  // namespace semlab::ivy
