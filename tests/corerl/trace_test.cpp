#include <algorithm>
#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "corerl/semantics/rules.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

/// The rules of a derivation, each after those of its premises.
std::string rulesOf(const std::string& program, test::RuleLog& log, const Options& options = {}) {
  const std::size_t start = log.sequence().size();
  test::executeText(language(), Command::Trace, program, options, &log);
  std::string names;
  for (std::size_t i = start; i < log.sequence().size(); ++i) {
    names += (i == start ? "" : " ") + log.sequence()[i];
  }
  return names;
}

}  // namespace

TEST_CASE("every rule fires, where it should") {
  const std::string raises = "call 'erlang':'throw'(1)";
  const std::vector<Expectation> cases{
      {"let X = 1 in {X}", "3.1 3.2 3.5 3.10"},
      {"[fun () -> 1 | 2]", "3.1 3.4 3.6"},
      {"letrec 'f'/0 = fun () -> 1 in apply 'f'/0()", "3.3 3.1 3.9 3.11"},
      {"do <1> call 'erlang':'abs'(1)", "3.1 Values 3.1 3.8 Do"},
      {"~{1 := 2 | ~{1 => 1}~}~", "3.1 3.1 3.12 3.1 3.1 Map-Update"},
      {"case 1 of 0 when 'true' -> 0 X when 'false' -> X Y = 1 when 'true' -> Y end",
       "3.1 Match 3.1 Match-Alias 3.1 3.2 3.7"},
      {"case ~{}~ of ~{}~ when 'true' -> 1 end", "3.12 Match-Map 3.1 3.1 3.7"},
      {"case #{}# of #{}# when 'true' -> primop 'nif_start'() end",
       "Binary Match-Binary 3.1 Primop 3.7"},
      {"call 'lists':'sum'([])", "3.1 Library Call-Module"},
      {"try 1 of X -> X catch <C, R, T> -> R", "3.1 3.2 Try"},
      {"try {" + raises + "} of X -> X catch <C, R, T> -> R", "3.1 Raise Propagate 3.2 Try-Catch"},
      {"try 1 of X -> " + raises + " catch <C, R, T> -> R", "3.1 3.1 Raise Try"},
      {"catch catch " + raises, "3.1 Raise Catch-Raised Catch"},
      {"{call 'nowhere':'f'()}", "Raise Propagate"},
  };
  test::RuleLog log;
  for (const auto& [program, expected] : cases) {
    INFO(program);
    CHECK(rulesOf(program, log) == expected);
  }
  CHECK(log.unfired(ruleTable()) == std::vector<std::string>{});
}

TEST_CASE("a derivation reads like the paper's") {
  CHECK(test::traceText(language(), "let X = 5 in letrec 'f'/0 = fun () -> X in apply 'f'/0()") ==
        R"([3.10 Let] |∅, ∅, let X = 5 in letrec 'f'/0 = fun () -> X in apply 'f'/0()| → 5
│ [3.1 Literal] |∅, ∅, 5| → 5
│ [3.11 Letrec] |{X ↦ 5}, ∅, letrec 'f'/0 = fun () -> X in apply 'f'/0()| → 5
│ │ [3.9 Apply] |{X ↦ 5, 'f'/0 ↦ ⟨fun () -> X⟩}, {'f'/0 ↦ {X ↦ 5}}, apply 'f'/0()| → 5
│ │ │ [3.3 FunSig] |{X ↦ 5, 'f'/0 ↦ ⟨fun () -> X⟩}, {'f'/0 ↦ {X ↦ 5}}, 'f'/0| → ⟨fun () -> X⟩
│ │ │ [3.2 Var] |{X ↦ 5}, ∅, X| → 5
)");
}

TEST_CASE("a library call is one line, callbacks included, unless it is unfolded") {
  const std::string program = "call 'lists':'map'(fun (X) -> {X}, \"a\")";
  test::RuleLog log;
  CHECK(rulesOf(program, log) == "3.4 3.1 Library Call-Module");
  const std::string unfolded = rulesOf(program, log, {{"unfold", "true"}});
  CHECK_THAT(unfolded, Catch::Contains("3.2 3.5 3.9") && !Catch::Contains("Library"));
}

TEST_CASE("a judgment shows the latest 64 names of a large Γ, and as many items of a wide tuple") {
  std::string program;
  for (int name = 0; name < 70; ++name) {
    program += "let X" + std::to_string(name) + " = 0 in ";
  }
  const std::string text = test::traceText(language(), program + "X69");
  const std::string last = text.substr(text.rfind("[3.2 Var]"));
  CHECK_THAT(last,
             Catch::Contains("…,") && Catch::Contains("X6 ↦ 0") && !Catch::Contains("X5 ↦ 0"));
  const std::string wide =
      test::traceText(language(), "fun (X) -> {" + repeated("X, ", 1000) + "X}");
  CHECK(std::count(wide.begin(), wide.end(), 'X') < 150);
}

TEST_CASE("--depth keeps the derivation of a long run short") {
  const std::string loop =
      "letrec 'f'/1 = fun (N) -> case N of 0 when 'true' -> call 'erlang':'exit'('done') "
      "_ when 'true' -> apply 'f'/1(call 'erlang':'-'(N, 1)) end in catch apply 'f'/1(300000)";
  const std::string text = test::traceText(language(), loop, {{"depth", "3"}});
  CHECK(text.size() < 2000);
  CHECK_THAT(text, Catch::Contains("[Catch-Raised]") && Catch::Contains("→ raise 'exit' 'done'"));
}

}  // namespace semlab::corerl::testing
