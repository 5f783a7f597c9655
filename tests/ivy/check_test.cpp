#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/ivy/cases.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("a mistake is rejected where it stands") {
  checkCases(
      Command::Check, kIvy17,
      {
          {"relation p\naction a = { p := true\n p := false }",
           "rejected 4:2: expected `;` before this statement"},
          {"relation ready\ninvariant redy",
           "rejected 3:11: unknown name `redy`; did you mean `ready`?"},
          {"type t type u var x:t var y:u\ninvariant x = y",
           "rejected 3:15: `y` has type u, but t is needed here"},
          {"invariant X = Y", "rejected 2:11: cannot infer the type of `X`"},
          {"type t\ninvariant 0 = 1", "rejected 3:11: cannot infer the type of `0`"},
          {"type t\nrelation r(X)", "rejected 3:10: cannot infer"},
          {"type t relation r(X:t)\ninvariant r", "rejected 3:11: `r` takes 1 argument, not 0"},
          {"type t relation r(X:t)\ninvariant r(X, Y)",
           "rejected 3:16: this argument is one too many"},
          {"type t\ntype t", "rejected 3:6: `t` is already declared on line 2"},
          {"relation p\naction p", "rejected 3:8: `p` is already declared on line 2"},
          {"type t relation r(X:t)\naction a = { if r(X) { } }",
           "rejected 3:19: the variable `X` needs a quantifier"},
          {"type t relation r(X:t) relation p\naction a = { p := r(X) }",
           "rejected 3:21: `X` must be an argument on the left"},
          {"type t action b(x:t)\naction a = { call b(X) }",
           "rejected 3:19: a call cannot depend on the variable `X`"},
          {"relation p axiom p\naction a = { p := true }",
           "rejected 3:14: `p` cannot be assigned, as the axiom on line 2"},
          {"relation p relation q = ~p axiom q\naction a = { p := true }",
           "rejected 3:14: `p` cannot be assigned"},
          {"relation p relation q = p\naction a = { q := true }", "rejected 3:14: `q` is defined"},
          {"relation p relation q definition p = q\ndefinition q = p",
           "rejected 3:12: the definition of `q` depends on itself"},
          {"action a = { call b }\naction b = { call a } export a",
           "rejected 3:14: this call of `a` is recursive"},
          {"action a returns (r:bool)\ninvariant a",
           "rejected 3:11: the action `a` cannot be called here"},
          {"action a relation p\naction b = { p := ~a }", "rejected 3:20: `a` returns 0 results"},
          {"relation p action a = { p := true }\nimplement a { p := false }",
           "rejected 3:11: `a` already has a body"},
          {"action a\nbefore a(x:bool) { }", "rejected 3:8: `a` has only 0 parameters"},
          {"action a\naround a { }", "rejected 3:1: an `around` monitor needs one `...`"},
          {"module m = { instantiate m }\ninstantiate m",
           "rejected 2:26: the module `m` instantiates itself"},
          {"module m(t) = { }\ninstance x : m",
           "rejected 3:14: the module `m` takes 1 argument, not 0"},
          {"alias a = b alias b = a\nvar x:a", "rejected 2:7: the alias `a` refers to itself"},
          {"type t = {3..1}", "rejected 2:11: this range is empty"},
          {"relation p\ninvariant old p",
           "rejected 3:15: `old` applies to a symbol, inside an action"},
          {"relation p\ninit p", "rejected 3:1: `init` ended with Ivy 1.6"},
          {"relation p\np := true", "rejected 3:1: expected a declaration"},
          {"export a\naction a", "rejected 2:8: `a` must be declared before it is exported"},
          {"relation p\ninvariant [p] p", "rejected 3:12: `p` is already declared on line 2"},
          {"type t\nrelation r(X:t, X:t) = true", "rejected 3:17: there are two parameters `X`"},
          {"include nowhere", "rejected 2:9: there is no `nowhere.ivy`"},
          {"type t 2", "rejected 2:8: only the paper's fragment gives a type its size"},
      });
  checkCases(
      Command::Check, kFragment,
      {
          {"p := true\nrelation p", "rejected 1:1: `p` is used before its declaration on line 2"},
          {"type t 0", "rejected 1:8: a type has from 1 to"},
          {"type t 2 individual x:t\nx := t3", "rejected 2:6: unknown name `t3`"},
          {"var x; skip", "rejected 1:5: cannot infer the type of `x`"},
          {"#lang racket", "rejected 1:1: expected `#lang ivy1.6`"},
      });
}

TEST_CASE("each version reserves its own words") {
  checkCases(Command::Check, kIvy16, {{"relation require relation around relation for", "ok"}});
  checkCases(Command::Check, kIvy17,
             {{"relation for relation global relation skip relation state", "ok"},
              {"relation require", "rejected 2:10"}});
  checkCases(Command::Check, kIvy18,
             {{"relation global", "rejected 2:10"}, {"include order var x:index", "ok"}});
}

TEST_CASE("operators group as in Ivy") {
  checkCases(
      Command::Verify, kIvy17,
      {
          {"property [a] false -> false -> false", "failed: a."},
          {"property [a] false -> true <-> false", "failed: a."},
          {"property true | false & false", "ok"},
          {"type t = {a, b} property ~a = b", "ok"},
          {"type t = {a, b} property a = b if false else a", "ok"},
          {"type t relation r(X:t) property [a] ~forall X. r(X) | ~r(X)", "failed: a."},
          {"type t interpret t -> int property 1:t + 2 * 3 = 7 & 7:t - 2 - 1 = 4 & 8:t / 2 * 2 = 8",
           "ok"},
      });
  checkCases(
      Command::Verify, kIvy16,
      {{"property false -> false -> false", "ok"},
       {"type t interpret t -> int individual x:t axiom x = 3 property x * 3 / 2 = 3", "ok"}});
}

TEST_CASE("what is not supported is named") {
  checkCases(Command::Check, kIvy17,
             {
                 {"type t variant v of t", "inconclusive (unsupported): `variant`"},
                 {"include udp instance net : udp_simple",
                  "inconclusive (unsupported): `udp_simple`, presumably from Ivy's library `udp`"},
             });
  checkCases(Command::Check, kFragment,
             {{"#lang ivy1.3", "inconclusive (unsupported): `#lang ivy1.3`"}});

  const Report report = reportOn(Command::Check, R"(#lang ivy1.7
    relation p
    <<< header >>>
    temporal property globally p
    property p | ~p proof { apply excluded_middle with q = p })");
  REQUIRE(report.status == Status::Ok);
  REQUIRE(report.diagnostics.size() == 3);
  CHECK_THAT(report.diagnostics[0].message, Catch::StartsWith("native code"));
  CHECK_THAT(report.diagnostics[1].message, Catch::StartsWith("a temporal property"));
  CHECK_THAT(report.diagnostics[2].message, Catch::StartsWith("a tactic"));
}

TEST_CASE("an include is found beside the file or under a path, and is read once") {
  const TemporaryFolder folder;
  folder.write("near.ivy", "#lang ivy1.7\ninclude far\nrelation r(X:t)");
  folder.write("lib/far.ivy", "#lang ivy1.7\ninclude near\ntype t");
  const std::string main =
      folder.write("main.ivy", "#lang ivy1.7\ninclude near\ninclude far\naxiom r(X)");
  CHECK(test::executeFile(language(), Command::Check, main, {{"path", folder.path() + "/lib"}})
            .status == Status::Ok);
  CHECK(test::executeFile(language(), Command::Check, main).status == Status::Rejected);
}

TEST_CASE("a typing derivation has the paper's rules") {
  test::RuleLog log;
  test::executeText(language(), Command::Check,
                    "type t 2 relation r(X:t) for x in t { r(x) := ~* }", {{"derivation", "true"}},
                    &log);
  CHECK(log.sequence() == std::vector<std::string>{"T-FUN-DEC", "NAME-INTRO", "APP-INTRO",
                                                   "NON-DET-INFER", "NEG-INTRO", "T-ASSN",
                                                   "T-FOR"});
}

}  // namespace
}  // namespace semlab::ivy
