#include <catch2/catch.hpp>

#include "common/display/layout.hpp"
#include "strata/syntax/printer.hpp"
#include "tests/strata/support.hpp"

namespace semlab::strata::test {

namespace {

constexpr const char* kTree = "datatype T { Leaf(n : int), Fork(l : T, r : T) };";

void expectRefusal(Command command, const std::string& program, const std::string& why) {
  INFO(program.substr(0, 200));
  const Report report = execute(
      command, program, command == Command::Check ? Options() : Options{{"timeout", "600"}});
  CHECK((report.status == Status::Rejected || report.reason == Reason::Limit));
  CHECK_THAT(messages(report), Catch::Contains(why));
}

}  // namespace

TEST_CASE("nesting past the limit is refused, in both syntaxes") {
  constexpr std::size_t kDeep = 21'000;
  for (const char* opening : {"(", "int.neg(", "m[", "if c then 1 else ", "fun x => "}) {
    expectRefusal(Command::Check, repeated(kDeep, opening) + "1", "nested more than 20000");
  }
  expectRefusal(Command::Check, "{" + repeated(kDeep, "if * {"), "nested more than 20000");
  expectRefusal(Command::Check, "const c : " + repeated(kDeep, "int -> ") + "int;",
                "nested more than 20000");
  expectRefusal(Command::Check, "1" + repeated(kDeep, " + 1"), "nested more than 20000");
  expectRefusal(Command::Check,
                "(1" + repeated(kDeep / 2, " + 1") + ")" + repeated(kDeep / 2, " + 1"),
                "nested more than 20000");
  expectRefusal(Command::Check, "f(1" + repeated(10'000, ", 1") + ")", "more than 10000 items");
  expectRefusal(Command::Check, "{ m" + repeated(101, "[0]") + " := 1; };", "at most 100 keys");
}

TEST_CASE("deep and long programs below the limits work") {
  expectAll(Command::Run,
            {{repeated(2000, "int.neg(") + "1" + repeated(2000, ")"), "ok: 1"},
             {"0" + repeated(5000, " + 1"), "ok: 5000"},
             {mainWith("r := 0;" + repeated(1000, "l#: { r := r + 1;") + repeated(1000, "}")),
              "ok: r = 1000"}});
}

TEST_CASE("a type that doubles is refused") {
  const std::string tooLarge = "a type has more than 20000 parts";
  expectRefusal(Command::Check, "type T0 := int;" + repeated(100, "type T@ := Map T# T#;"),
                tooLarge);
  expectRefusal(Command::Check,
                "datatype P<A, B> { Pair(a : A, b : B) }; fun x0 => " +
                    repeated(100, "have x@ = Pair(x#, x#) in ") + "0",
                tooLarge);
  expectRefusal(
      Command::Run,
      "procedure P<A>(x : A) { call P(fun y : A => x); }; procedure main() { call P(1); };",
      tooLarge);
  expectRefusal(Command::Run,
                "datatype D0 { C0() };" + repeated(100, "datatype D@ { C@(a : D#, b : D#) };") +
                    "procedure main(out d : D100) { };",
                "an arbitrary value needs more than");
}

TEST_CASE("a value that doubles by sharing is compared and quoted, but not printed") {
  const std::string doubled = "var a : T := Leaf(0); var b : T := Leaf(0);" +
                              repeated(100, "a := Fork(a, a); b := Fork(b, b);");
  for (const Command command : {Command::Run, Command::Explore}) {
    expectAll(command, {{kTree + mainWith(doubled + "r := 0; assert a != b;"),
                         "failed: the assertion `a != b` is false for a = Fork(Fork("}});
    expectRefusal(command, kTree + ("procedure main(out t : T) {" + doubled + "t := a; };"),
                  "too large to print");
  }
  expectRefusal(Command::Run, repeated(100, "have x@ = x# + x# in ") + "x100",
                "too large to print");
}

TEST_CASE("messages and traces cut a large value short") {
  const Term text = term::string(std::u32string(1'000'000, U'a'));
  CHECK_THAT(excerpt(text), Catch::StartsWith("\"aaa") && Catch::EndsWith("a…"));
  const Factory factory({});
  const Term sum =
      factory.call("int.add", {term::integer(1), term::integer(Integer(1) << 2'000'000)});
  CHECK(renderFlat(toShownDoc(sum)) == "1 + ‹a number of 2000001 bits›");
  CHECK(toText(text).size() == 1'000'002);
}

TEST_CASE("recursion goes as deep as --memory allows, and a tail call takes no room",
          "[unsanitized]") {
  const auto procedure = [](int depth) {
    return "procedure P(n : int) { if (n != 1) { call P(n - 1); } };" +
           mainWith("r := 0; call P(" + std::to_string(depth) + ");");
  };
  const auto function = [](const std::string& otherwise, int depth) {
    return "rec function f(n : int) : int decreases n { if n == 1 then 0 else " + otherwise +
           "}; f(" + std::to_string(depth) + ")";
  };
  const Options options{{"timeout", "600"}, {"memory", "200"}};
  const std::string tooDeep = "inconclusive (limit): the recursion is more than 200000 calls deep";
  expectAll(Command::Run, {{procedure(200'000), "ok: r = 0", options},
                           {procedure(200'001), tooDeep, options},
                           {function("f(1) + (1 + f(n - 1))", 200'000), "ok: 199999", options},
                           {function("n * f(n - 1)", 0), tooDeep, options},
                           {function("f(n - 1)", 200'001), "ok: 0", options}});
}

TEST_CASE("values and runs that grow without end reach a limit") {
  expectRefusal(Command::Run, "1.0e999999999999", "too large");
  expectRefusal(Command::Run, "bv{1000000000}(1)", "the width of a bit vector");
  expectAll(Command::Run,
            {{"bv{64}(1) << bv{64}(1000000000000)", "ok: bv{64}(0)"},
             {R"(str.in.re("aa", re.loop(re.allchar(), 0, 1000000000000)))", "ok: true"},
             {"procedure main() { call main(); };", "inconclusive (limit)", {{"fuel", "100000"}}},
             {"rec function f(n : int) : int decreases n { 1 + f(n) }; f(0)",
              "inconclusive (limit)",
              {{"fuel", "100000"}}},
             {R"({ var s : string := "a"; while (true) { s := str.concat(s, s); } };)",
              "inconclusive (limit)",
              {{"fuel", "100000"}}},
             {"{ var x : real := 1.5; while (true) { x := x * x; } };",
              "inconclusive (limit): a real number grew",
              {{"timeout", "600"}}}});
  expectAll(Command::Explore, {{mainWith("r := 0; while * { r := r + 1; }"),
                                "inconclusive (limit)",
                                {{"max-states", "100"}}}});
}

}  // namespace semlab::strata::test
