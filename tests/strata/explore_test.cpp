#include <catch2/catch.hpp>

#include "tests/strata/support.hpp"

namespace semlab::strata::test {

TEST_CASE("explore enumerates choices, and says when it sampled") {
  expectAll(
      Command::Explore,
      {{mainWith("r := 0; if * { r := 1; } if * { r := r + 2; }"),
        "ok: {r = 0, r = 1, r = 2, r = 3}"},
       {mainWith("r := 0; while * { r := (r + 2) mod 6; }"), "ok: {r = 0, r = 2, r = 4}"},
       {mainWith("r := 0; while * { havoc r; assume 0 <= r && r < 2; }"), "ok: {r = 0, r = 1}"},
       {mainWith("var n : int; if (n > 1000) { r := 1; } else { r := 2; }"), "ok: {r = 1, r = 2}"},
       {"datatype C { R(), G(b : bool) }; procedure P(out c : C) { };",
        "ok: {c = R(), c = G(true), c = G(false)}"},
       {"procedure P(w : bv8, out r : bv8) { r := w >> bv{8}(7); };",
        "ok: {r = bv{8}(0), r = bv{8}(1)}"},
       {mainWith("havoc r;"),
        "inconclusive (limit): `r` was sampled: only 16 of its values were tried"},
       {mainWith("assume 0 <= r && r < 3;"),
        "inconclusive (limit): `r` was sampled: only 2",
        {{"values", "2"}}},
       {mainWith("assume false;"), "inconclusive (blocked)"}});
}

TEST_CASE("a failure that explore finds has a witness that replays") {
  for (const std::string& program :
       {mainWith("havoc r; assert r != 123456;"),
        mainWith("r := 0; while * { var b : bool; if (b) { r := r + 3; } } assert r != 9;"),
        std::string("procedure P(n : int) { if (n * 2 == 14) { assert false; } };")}) {
    INFO(program);
    const Report report = execute(Command::Explore, program);
    CHECK(report.status == Status::Failed);
    CHECK_FALSE(report.witnessSteps.empty());
    // A replay that did not fail would add a warning.
    CHECK(report.diagnostics.size() == 1);
  }
}

TEST_CASE("explore keeps local types of one name apart") {
  CHECK(summary(execute(Command::Explore,
                        "procedure A() { type T; var x : T; var y : T; assume x != y; if * { } "
                        "assert x != y; };" +
                            mainWith("type T; var x : T; r := 0; if * { call A(); } else { var y : "
                                     "T; assume x != y; if * { } assert x != y; }"))) ==
        "ok: {r = 0}");
}

TEST_CASE("explore finds the same with any number of threads", "[threads]") {
  // The last levels have hundreds of states, so they are shared out.
  const std::string widen =
      "r := 0;" + repeated(9, "if * { r := 2 * r; } else { r := 2 * r + 1; }\n");

  SECTION("values of every kind pass between the threads") {
    const std::string program =
        R"(datatype L<T> { Nil(), Cons(head : T, tail : L<T>) };
      procedure keep<T>(x : T, out y : T) { a: { if * { y := x; exit a; } y := x; } };
      procedure count(out n : int) cfg a { a: { n := 0; goto b, c; } b: { goto c; } c: { return; } };)" +
        mainWith(widen + R"(var l : L<int> := Cons(r, Nil()); var unset : bool;
      var m : Map int real := mapConst<int>(0.5)[r := 1.5];
      var s : Sequence string := Sequence.build(Sequence.empty<string>(), "s");
      var w : bv16 := as_bv16(r); function shift(n : int) : int { n + r }
      var f : int -> int := fun n => shift(n) / 1; var big : int := r * -99999999999999999999;
      call keep(l, out l); call count(out r);
      assert m[L..head(l)] == 1.5 && Sequence.length(s) == 1 && bv16.toUInt(w) == f(0) && big <= 0;
      r := f(0) mod 3;)");
    const Report report = executeOnAnyJobs(Command::Explore, program);
    CHECK(summary(report) == "ok: {r = 0, r = 1, r = 2}");
    CHECK(report.states > 3000U);
  }
  SECTION("Kleene statements") {
    CHECK(summary(executeOnAnyJobs(Command::Explore,
                                   mainWith(widen + "if (r > 9) { r := 1; } else { r := 0; }"),
                                   {{"variant", "kleene"}})) == "ok: {r = 0, r = 1}");
  }
  SECTION("the first failure, and its witness") {
    const Report report = executeOnAnyJobs(
        Command::Explore,
        mainWith(widen + "var n : int; if * { } assert r mod 100 != 99 || n < 1000;"));
    CHECK(report.status == Status::Failed);
    CHECK(report.diagnostics.size() == 1);
    CHECK(report.witness.value().decisions.size() == 11);
  }
  SECTION("samples") {
    const Report report = executeOnAnyJobs(
        Command::Explore,
        mainWith(widen + "var least : int := r div 200 * 1000; havoc r; assume r > least;"),
        {{"values", "2"}});
    CHECK(report.reason == Reason::Limit);
    CHECK(report.outcomes.value().size() == 6);
  }
  SECTION("the first false assumption") {
    CHECK_THAT(messages(executeOnAnyJobs(Command::Explore,
                                         mainWith(widen + "assume r > 0;\nassume false;"))),
               Catch::StartsWith("10: stuck at `r > 0`"));
  }
}

TEST_CASE("sampled runs that need Z3 do not depend on each other", "[threads]") {
  const Report report = executeOnAnyJobs(
      Command::Explore, mainWith("havoc r; if * { assume r * 3 == 51; } else { assume r > 100; }"),
      {{"samples", "100"}});
  REQUIRE(report.outcomes.value().size() == 2);
  CHECK(report.outcomes->front() == "r = 17");
}

}  // namespace semlab::strata::test
