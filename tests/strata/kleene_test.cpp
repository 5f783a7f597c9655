#include <catch2/catch.hpp>

#include "tests/strata/support.hpp"

namespace semlab::strata::test {

TEST_CASE("the Kleene form") {
  CHECK(execute(Command::Translate,
                "// kept\n" +
                    mainWith("r := 0; while (r < 2) invariant [i]: r >= 0 { if (r == 0) { } }"),
                {{"to", "kleene"}})
            .translation ==
        R"(// kept
procedure main(out r : int) {
  r := 0;
  assert [i]: r >= 0;
  while * {
    assume r < 2;
    if * {
      assume r == 0;
    } else {
      assume r != 0;
    }
    assert [i]: r >= 0;
  }
  assume !(r < 2);
};)");
  const Options kleene{{"variant", "kleene"}};
  expectAll(
      Command::Run,
      {{mainWith("r := 0; while (r < 5000) { if (r < 9) { r := r + 1; } else { r := r + 7; } }"),
        "ok: r = 5000", kleene},
       {mainWith("a: { exit a; }"),
        "inconclusive (unsupported): `exit` has no form as a Kleene statement", kleene},
       {mainWith("type T;"), "inconclusive (unsupported): a local type", kleene},
       {mainWith("function f() : int { 1 }"), "inconclusive (unsupported): a local function",
        kleene},
       {"procedure P() cfg a { a: { return; } };", "inconclusive (unsupported): a `cfg` body",
        kleene}});
}

TEST_CASE("a translation keeps the preconditions that its syntax gives to sequences") {
  const std::string select = "assert Sequence.select(s, 0) == Sequence.select(s, 0); };";
  const auto verdictsOfTranslation = [](const std::string& program) {
    return verdicts(
        execute(Command::Verify,
                execute(Command::Translate, program, {{"to", "kleene"}}).translation.value()));
  };
  CHECK(verdictsOfTranslation("procedure P(s : Sequence int) { var w : bv W8;" + select) ==
        "precondition:fail precondition:fail assert:pass");
  CHECK(verdictsOfTranslation("procedure P(s : Sequence int) { while (false) decreases 1 + 1 { }" +
                              select) == "assert:pass");
}

}  // namespace semlab::strata::test
