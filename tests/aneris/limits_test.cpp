#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/aneris/support.hpp"

namespace semlab::aneris {
namespace {

const Options kNoHurry{{"timeout", "600"}, {"memory", "16384"}};
/// `doubled s n` is 2^n copies of `s`, and `twin v n` a tree of 2^n leaves in n objects.
const std::string kGrowers = R"(
    let rec doubled s n = if n = 0 then s else doubled (s ++ s) (n - 1) in
    let rec twin v n = if n = 0 then v else twin (inl v, inl v) (n - 1) in )";

std::string patiently(const std::string& program, Command command = Command::Run) {
  return test::summary(test::executeText(language(), command, program, kNoHurry));
}

std::string translated(const std::string& path) {
  const Report report = test::executeFile(language(), Command::Translate, path, {{"to", "core"}});
  return report.translation.value_or(test::summary(report));
}

}  // namespace

TEST_CASE("nesting is refused past the limit, and works below it") {
  const std::vector<std::pair<std::string, std::string>> notation{
      {"(", ")"}, {"fork {", "}"}, {"let x = ", " in x"}, {"if true then ", " else 1"}};
  for (const auto& [opening, closing] : notation) {
    INFO(opening);
    expectToContain(patiently(repeated(opening, 21'000)), {"rejected", "nested more than"});
    expectSummary(patiently(repeated(opening, 2000) + "1" + repeated(closing, 2000)), "ok: …");
  }
  for (const std::string& deep :
       {repeated("(", 21'000), repeated("begin ", 21'000), "(1 : " + repeated("(", 21'000),
        "unsafe " + repeated("(", 21'000)}) {
    expectToContain(test::summary(onOcaml(Command::Check, "let main = " + deep, kNoHurry)),
                    {"rejected", "nested more than"});
  }
  expectToContain(patiently(repeated("if true then 1 + 2 else ", 2000) + "1 + )"),
                  {"rejected", "unexpected `)`"});
  expectToContain(patiently("fun (a" + repeated(", a", 300) + ") -> 1"),
                  {"rejected 1:5: this pattern nests pairs more than 256 deep"});
}

TEST_CASE("long programs need no deep parse") {
  CHECK(patiently("let x = 0 in " + repeated("let x = x + 1 in\n", 25'000) + "x") == "ok: 25000");
  CHECK(patiently(repeated("1 + ", 25'000) + "0") == "ok: 25000");
  CHECK(test::summary(onOcaml(Command::Check, "let f r = " + repeated("! ", 50'000) + "r",
                              kNoHurry)) == "ok");
  CHECK(patiently(repeated("(*", 100'000) + repeated("*)", 100'000) + "1") == "ok: 1");
}

TEST_CASE("a `;` is read without looking through all that follows it") {
  const auto check = [](const std::string& module) {
    return test::summary(onOcaml(Command::Check, module, kNoHurry));
  };
  CHECK(check(repeated("let f x = x;\n", 5000)) == "ok");
  CHECK(check("let f = " + repeated("(); let x = ", 3000) + "1" + repeated(" in x", 3000)) == "ok");
  expectSummary(check("let f = " + repeated("{ s_ser = fun x -> x; s_deser = ", 1200) + "1" +
                      repeated(" }", 1200)),
                "rejected 1:9: a serializer has the fields…");
}

// Each would need gigabytes if every state held a slot for each step before it.
TEST_CASE("a state does not grow with the code behind it, or with the calls that wait",
          "[unsanitized]") {
  const Options little{{"timeout", "600"}, {"memory", "400"}};
  for (const std::string& program : {
           repeated("rand 1;\n", 20'000) + "0",
           "let x = 0 in " + repeated("let x = x + rand 1 in\n", 20'000) + "x",
           std::string(
               "let r = ref 0 in let rec go n = if n = 0 then 0 else (rand 1; !r + go (n - 1)) "
               "in go 20000"),
       }) {
    const Report report = exploreText(program, little);
    CHECK(test::summary(report) == "ok: {0}");
    CHECK(report.states == 20'001);
  }
}

TEST_CASE("explore refuses an endless recursion as run does", "[unsanitized]") {
  expectSummary(patiently("(rec f x = f" + repeated(" x", 50) + ") 0", Command::Explore),
                "inconclusive (limit): the recursion is too deep…");
}

TEST_CASE("a step of a trace does not grow with the program") {
  std::string starts;
  for (int number = 0; number < 50; ++number) {
    starts += fmt::format(R"(start "n{}" (); )", number);
  }
  expectToContain(test::traceText(language(), starts), {"{… 10 more,", "{… 9 more,"});
  expectToContain(test::traceText(language(), R"(
      let rec go n = if n > 0 then (socketbind (socket ()) (makeaddress "system" n); go (n - 1)) in
      go 42)"),
                  {"all but {… 2 more,"});
  expectToContain(test::traceText(language(), repeated("~", 210) + "true"),
                  {"… (" + repeated("~(", 10) + "⟦~true⟧" + repeated(")", 11) + "\n"});
}

TEST_CASE("deep recursion and deep values need no C++ stack") {
  const std::string build = "let rec nest n v = if n = 0 then v else nest (n - 1) (v, n) in ";
  CHECK(patiently("let rec count n = if n = 0 then 0 else 1 + count (n - 1) in count 1000000") ==
        "ok: 1000000");
  CHECK(patiently(build + "nest 1000000 () = nest 1000000 ()") == "ok: true");
  CHECK(patiently(build + "nest 1000000 1 = nest 1000000 2") == "ok: false");
}

TEST_CASE("what grows without end stops at a limit") {
  const std::string spin = "(rec spin _ = spin ()) ()";
  expectSummary(test::summary(runText(spin, {{"fuel", "5000"}})),
                "inconclusive (limit): stopped after 5000 steps…");
  CHECK(runText("fork { " + spin + " }; 7", {{"fuel", "50000"}}).value == "7");
  expectSummary(patiently("(rec f x = f" + repeated(" x", 50) + ") 0"),
                "inconclusive (limit): the recursion is too deep…");
  expectSummary(patiently(kGrowers + R"(doubled "a" 99)"),
                "inconclusive (limit): a string would be…");
  for (const Command command : {Command::Run, Command::Explore}) {
    expectSummary(patiently("1 << 1000000000000", command), "inconclusive (limit)…");
  }
}

TEST_CASE("large operands take no more than linear time") {
  CHECK(patiently(kGrowers + R"(find (doubled "a" 23) 0 (doubled "a" 22 ++ "b"))") == "ok: inl ()");
  CHECK(patiently("rand (1 << 999999) = 0") == "ok: false");
  expectSummary(patiently("rand (1 << 1000000)"),
                "inconclusive (limit): the bound of this `rand`…");
  CHECK(patiently(kGrowers + "(twin 0 90 = twin 0 90, (0, twin 0 90) = (1, twin 0 90))") ==
        "ok: (true, false)");
  CHECK(patiently(kGrowers + "((0, 0), twin 0 90) = ((0, 1), twin 0 90)") == "ok: false");
}

TEST_CASE("slow steps pay for their operands") {
  for (const char* slow : {R"(s2i text)", "huge rem huge", "rand huge"}) {
    INFO(slow);
    const std::string program =
        fmt::format(R"({} let text = doubled "x" 16 in let huge = 1 << 65536 in )"
                    "(rec again n = if n = 0 then 0 else ({}; again (n - 1))) 100",
                    kGrowers, slow);
    expectSummary(test::summary(runText(program, {{"fuel", "50000"}})),
                  "inconclusive (limit): stopped after 50000 steps…");
  }
}

TEST_CASE("a value that is huge as text is refused as a result, and abridged in a message") {
  const std::string huge = kGrowers + R"(let huge = twin (doubled "a" 20) 90 in )";
  expectSummary(patiently(huge + "huge"), "inconclusive (limit): the value is too large to print…");
  expectSummary(patiently("1 << 130000000"),
                "inconclusive (limit): the value is too large to print…");
  expectSummary(patiently(huge + "fun _ -> huge"), "inconclusive (limit): a function has over…");
  expectSummary(patiently(huge + "huge + 1"), "failed: the main thread is stuck at…");
  expectToContain(patiently("(1 << 100000000) 1"), {"stuck at `‹100000001 bits› 1`"});
  expectToContain(test::traceText(language(), kGrowers + R"(doubled "a" 12)"),
                  {"aaa… ‹4096 bytes›"});
}

TEST_CASE("a short text does not expand without bound") {
  std::string parameters;
  std::string sum = "0";
  std::string doubling = "let d0 = 1 + 1\n";
  for (int index = 0; index < 2100; ++index) {
    parameters += fmt::format(" x{}", index);
    sum += fmt::format(" + x{}", index);
    doubling += fmt::format("let d{0} = d{1} + d{1}\n", index + 1, index);
  }
  expectSummary(patiently(fmt::format("fun{} -> {}", parameters, sum)),
                "inconclusive (limit): the functions have over 2000000 free variables in all");

  const TemporaryFolder folder;
  folder.write("doubling.aneris", doubling);
  expectSummary(translated(folder.write("main.aneris", "open Doubling d90")),
                "inconclusive (limit): the definitions that are not values have over…");
  expectToContain(translated(folder.write("again.aneris", repeated("let x = 1\n", 1000))),
                  {"let x'999 = 1", "let x'' = 1"});
}

}  // namespace semlab::aneris
