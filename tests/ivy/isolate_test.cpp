#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("what a monitor calls is part of the contract") {
  const char* guarded =
      "#lang ivy1.7\nrelation p action guard = { require [r] p }\n"
      "action b = { assert [x] p } before b { call guard }\n";
  for (const Command command : {Command::Verify, Command::Explore}) {
    checkCases(command, guarded,
               {{"export b", "ok"},
                {"export action c = { call b }", "failed"},
                {"export action c = { require p; call b }", "ok"},
                {"export action c after c { call guard }", "ok"},
                {"export action c implement c { call guard }", "failed"}});
  }
  checkCases(Command::Verify, kIvy17,
             {{"relation p isolate a = { action g = { require [r] p } } with p\n"
               "isolate b = { action f before f { call a.g } } with a, p export b.f",
               "failed: r."}});
}

TEST_CASE("a monitor cannot leave the precondition of a private action to its caller") {
  for (const Command command : {Command::Verify, Command::Explore}) {
    checkCases(
        command, "#lang ivy1.7\nexport action f(x:bool) before f { call g(x) }\n",
        {{"private { action g(x:bool) = { require x } }", "failed"},
         {"action g(x:bool) before g { require x } implementation { implement g { } }", "failed"},
         {"private { object o = { action g(x:bool) = { require x } } } alias g = o.g", "ok"}});
  }
}

TEST_CASE("what a monitor leaves to a client that cannot see it is assumed, with a warning") {
  const auto withClient = [](const std::string& visibility, const std::string& argument) {
    return reportOn(
        Command::Verify,
        "#lang ivy1.7\nisolate a = { action g(x:bool) = { require [r] x } action f(x:bool)\n" +
            visibility + " { before f { call g(x) } } }\nisolate b = { action h = { call a.f(" +
            argument + ") } } with a export b.h");
  };
  const Report seen = withClient("specification", "true");
  CHECK(brief(seen) == "ok");
  CHECK(seen.diagnostics.empty());
  CHECK(brief(withClient("specification", "false")) == "failed: r.");
  const Report unseen = withClient("private", "true");
  CHECK(unseen.status == Status::Ok);
  REQUIRE(unseen.diagnostics.size() == 1);
  CHECK(unseen.diagnostics[0].location->line == 3);
  CHECK_THAT(unseen.diagnostics[0].message,
             Catch::StartsWith("no isolate checks what `a.g` requires when the code on line 4"));
}

TEST_CASE("an isolate sees only the specifications of the others") {
  const char* library = R"(#lang ivy1.7
    isolate lib = {
      type this
      action next(x:this) returns (y:this)
      specification { before next { require [pre] x ~= 7 } after next { ensure [post] x < y } }
      implementation { interpret this -> int implement next { y := x + 1 } }
    }
  )";
  checkCases(Command::Verify, library,
             {
                 {"isolate app = { action a(x:lib) = { require x ~= 7; assert x < x.next } } with "
                  "lib export app.a",
                  "ok"},
                 {"isolate app = { action a(x:lib) = { require x ~= 7; assert [own] x.next = x + 1 "
                  "} } with lib export app.a",
                  "failed: own."},
                 {"isolate app = { action a(x:lib) = { var y := x.next } } with lib export app.a",
                  "failed: pre."},
                 {"isolate app = { action a(x:lib) = { var y := x.next } } export app.a",
                  "rejected 5:37: no isolate checks this assertion"},
             });
  checkCases(Command::Verify, kIvy17,
             {
                 {"isolate a = { relation p invariant p implementation { relation q definition p = "
                  "q after init { q := true } }\n"
                  "specification { after init { ensure p } } } isolate b = { relation r after init "
                  "{ r := a.p } invariant r } with a",
                  "ok"},
                 {"trusted isolate lib = { action f returns (r:bool) after f { ensure r } } export "
                  "action a = { assert lib.f }",
                  "ok"},
                 {"isolate lib = { action f returns (r:bool) after f { ensure [post] r } } export "
                  "action a = { assert lib.f }",
                  "failed: post."},
                 {"isolate a = { relation p after init { p := true } invariant p }\n"
                  "isolate b = { action f = { assert a.p } } with a export b.f",
                  "ok"},
                 {"isolate a = { relation p after init { p := true } private { invariant p } }\n"
                  "isolate b = { action f = { assert [x] a.p } } with a export b.f",
                  "failed: x."},
                 {"relation p isolate a = { action f = { p := false } }\n"
                  "isolate b = { action g = { p := true; call a.f; assert p } } export b.g",
                  "rejected 2:39: the isolate `b` reads `p`"},
             });
}

TEST_CASE("the queries of an isolate do not depend on what it does not see") {
  const auto isolateNamed = [](const std::string& name) {
    return fmt::format(
        "isolate {0} = {{ type t type n interpret n -> int type pair = struct {{ key : t }} "
        "relation has(X:pair) individual size : n after init {{ has(X) := false; size := 0 }} "
        "action put(p:pair) = {{ has(p) := true; size := size + 1; ensure size > old size }} "
        "invariant has(X) -> size > 0 invariant size >= 0 }} export {0}.put ",
        name);
  };
  const auto queriesOf = [](const std::string& text) {
    const std::string script =
        reportOn(Command::Translate, kIvy17 + text, "to=smt2").translation.value();
    return script.substr(script.find('\n'));
  };
  const std::string alone = queriesOf(isolateNamed("b"));
  CHECK_THAT(alone, Catch::Contains("check-sat"));
  // The names of the neighbours sort just before and just after those inside `b`.
  const std::string among = isolateNamed("a") + isolateNamed("b") + isolateNamed("b0");
  CHECK_THAT(queriesOf(among), Catch::Contains(alone));
  CHECK(brief(reportOn(Command::Verify, kIvy17 + among)) == "ok");
}

TEST_CASE("a hidden assignment interferes only where a call or an initialiser reaches it") {
  checkCases(Command::Verify,
             "#lang ivy1.7\nrelation p relation q\n"
             "isolate a = { after init { q := true } action f = { assert p | ~p } } with p, q\n"
             "export a.f object b = { action set = { p := true } }\n",
             {{"", "ok"},
              {"export b.set", "rejected"},
              {"export action c = { call b.set }", "rejected"},
              {"after init { p := false }", "ok"},
              {"after init { q := false }", "rejected"}});
}

TEST_CASE("the built-in order library proves itself") {
  checkCases(
      Command::Verify, "#lang ivy1.7\ninclude order\n",
      {
          {"instance s : unbounded_sequence export s.next export s.prev property X:s <= s.max2(X, "
           "Y)",
           "ok"},
          {"instance s : bounded_sequence(bv[3]) export s.next export s.prev export s.is_max",
           "ok"},
          {"instance s : bit_vector(8) export s.next", "ok"},
          {"instance s : iterable export s.iter.next export s.iter.prev export s.iter.begin", "ok"},
          {"instance s : unbounded_sequence instance i : order_iterator(s) export i.create export "
           "i.end",
           "ok"},
          {"type t instance q : unbounded_queue(t) export q.push export q.pop invariant q.tail <= "
           "q.head",
           "ok"},
          {"type t instantiate totally_ordered(t)", "failed: antisymmetry totality transitivity."},
      });
}

TEST_CASE("in Ivy 1.6 an unbounded sequence is the integers") {
  const std::string claim =
      "include order instance s : unbounded_sequence\n"
      "object o = { property [least] 0 <= X:s.t } isolate i = o with s";
  CHECK(brief(reportOn(Command::Verify, kIvy16 + claim)) == "failed: least.");
  CHECK(brief(reportOn(Command::Verify, kIvy17 + claim)) == "ok");
  checkCases(Command::Verify, kIvy16,
             {{"include order instance s : unbounded_sequence export s.next export s.prev\n"
               "object o = { interpret s.t -> int property X:s.t < X + 1 } isolate i = o with s",
               "ok"}});
}

}  // namespace
}  // namespace semlab::ivy
