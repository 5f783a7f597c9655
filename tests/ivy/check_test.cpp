#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("a mistake is rejected where it stands") {
  checkCases(
      Command::Check, kIvy17,
      {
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

TEST_CASE("a misspelt name of any kind gets a suggestion") {
  const std::string declarations = R"(#lang ivy1.7
    type node type colour = {red, green} type pair = struct { first:node } relation nose
    module counter(limit) = { } object store = { relation full action empty } var both:pair
  )";
  const std::vector<std::pair<std::string, std::string>> slips{
      {"var x:noze", "node"},
      {"var x:colour invariant x = gren", "green"},
      {"invariant both.frist = both.first", "first"},
      {"invariant store.ful", "store.full"},
      {"export store.emtpy", "store.empty"},
      {"instance c : countre(node)", "counter"},
      {"action a(sender:node) = { assume sendr = sender }", "sender"},
      {"action a = { var total:bool; totl := true }", "total"},
      {"object outer = { relation ready object inner = { invariant redy } }", "ready"},
      {"object each(self:node) = { invariant slef = self }", "self"},
      {"module m(kind) = { var x:knid } instance i : m(node)", "kind"},
      {"isolate i = { } with stroe", "store"},
      {"include ordr", "order"},
      {"interpret node -> natt", "nat"},
  };
  for (const auto& [text, meant] : slips) {
    CHECK_THAT(
        brief(reportOn(Command::Check, declarations + text)),
        Catch::StartsWith("rejected 4:") && Catch::EndsWith("did you mean `" + meant + "`?"));
  }
}

TEST_CASE("several scope and type errors are reported, but none that follows from another") {
  CHECK(errorsIn(R"(#lang ivy1.7
    type t type u relation p
    relation r(X:missing)
    module m = { invariant absent } instance one : m instance two : m
    action a(x:t, y:u) = {
      var z := nothing;
      p := r(z) & z.field;
      assume x = y;
      if p { p := x }
    }
    invariant r(X))") == std::vector<std::string>{
                             "3: unknown type `missing`", "4: unknown name `absent`",
                             "6: unknown name `nothing`", "8: `y` has type u, but t is needed here",
                             "9: `x` has type t, but bool is needed here"});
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

TEST_CASE("an include may lead back to the file itself") {
  const TemporaryFolder folder;
  folder.write("other.ivy", "#lang ivy1.7\ninclude main\ninclude other\nrelation r(X:t)");
  const std::string main =
      folder.write("main.ivy", "#lang ivy1.7\ninclude other\ntype t axiom r(X)");
  CHECK(brief(test::executeFile(language(), Command::Check, main)) == "ok");
  const std::string order =
      folder.write("order.ivy", "#lang ivy1.7\ninclude order\ninstance s : unbounded_sequence");
  CHECK(brief(test::executeFile(language(), Command::Check, order)) == "ok");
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
