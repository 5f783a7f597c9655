#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "corerl/loading/erlang_nesting.hpp"
#include "corerl/semantics/machine.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

const Options kNoHurry{{"timeout", "600"}};

/// Runs the cases of giants.erl on a heap of 32 MiB.
class Giants {
 public:
  std::string outcomeOf(const std::string& name, double seconds) {
    // The evaluator sizes its heap by the first budget. The second spares the check of the whole
    // process, which other tests have grown.
    Budget budget({.memoryMiB = 32});
    Evaluator evaluator(code_, budget, {});
    budget = Budget({.seconds = seconds, .memoryMiB = 1U << 20U});
    const Module& module = loader_.program();
    try {
      const Outcome outcome = evaluator.call(code_.local(module, *module.find({Symbol("run"), 1})),
                                             std::array{Term::atom(name)});
      return termText(outcome.exception ? outcome.exception->reason : outcome.value);
    } catch (const Inconclusive& why) {
      return why.what();
    }
  }

 private:
  Sources sources_;
  Loader loader_{readInput(test::projectPath("tests/corerl/programs/giants.erl")), sources_};
  CodeServer code_{loader_};
};

/// `pattern` for each number below `count`, with `{0}` for that number and `{1}` for the next.
std::string numbered(const std::string& pattern, int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    text += fmt::format(fmt::runtime(pattern), number, number + 1);
  }
  return text;
}

}  // namespace

TEST_CASE("no built-in function builds a giant") {
  const std::string noRoom = "the program's terms need more than 32 MiB; --memory raises the limit";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"shift", "system_limit"}, {"squares", "system_limit"}, {"digits", "system_limit"},
      {"tuple", "badarg"},       {"copies", noRoom},          {"segment", noRoom},
      {"list", noRoom},          {"iolist", noRoom},          {"iolist_size", "65536000000"},
      {"chardata", noRoom},      {"encoding", noRoom},        {"false_length", "badarg"},
      {"false_arity", "badarg"},
  };
  Giants giants;
  for (const auto& [name, expected] : cases) {
    INFO(name);
    CHECK(giants.outcomeOf(name, 600) == expected);
  }
}

TEST_CASE("a term that is shared exponentially is refused before it is unfolded") {
  Giants giants;
  for (const std::string use : {"iolist", "chardata", "encoding", "hash", "result"}) {
    INFO(use);
    CHECK(giants.outcomeOf("shared_" + use, 600) ==
          "a term that shares its parts unfolds to more than 500 million");
  }
}

TEST_CASE("the timeout ends a long operation") {
  Giants giants;
  for (const char* name : {"comparison", "hash", "old_hash", "search", "returns"}) {
    INFO(name);
    CHECK(giants.outcomeOf(name, 0.1) == "stopped after 0.1 s; --timeout raises the limit");
  }
}

TEST_CASE("the timeout ends the printing of a result") {
  const std::string shared =
      "let X0 = 1 in " + numbered("let X{1} = {{X{0}, X{0}}} in ", 27) + "X27";
  CHECK(runText(shared, {{"timeout", "0.02"}}) ==
        "inconclusive (limit): stopped after 0.02 s; --timeout raises the limit");
}

TEST_CASE("an excerpt takes little work, however large the term") {
  Heap heap;
  Term wide = Term::nil();
  for (int level = 0; level < 3; ++level) {
    wide = heap.tuple(std::vector<Term>(100000, wide));
  }
  CHECK(termExcerpt(wide, 8) == "{{{[],[],[]…");
  CHECK(messagesOf(test::executeText(language(), Command::Run,
                                     "call 'erlang':'exit'({call 'erlang':'bsl'(1, 100000)})")) ==
        std::vector<std::string>{"1:1: uncaught exception exit:{⟨an integer of 100001 bits⟩}"});
}

TEST_CASE("a binary whose text cannot fit is refused before it is written") {
  Heap heap;
  const SourceFile file("--arg", "{ok, <<0:1073741832>>}");
  const Term giant = parseTerm(heap, file.span(0, file.text().size()));
  int looks = 0;
  const auto look = [&looks] { ++looks; };
  const WorkWatch watch(look);
  CHECK_THROWS_WITH(termText(giant), "the text of a term is longer than 256 MiB");
  CHECK(looks <= 1);
  CHECK(termExcerpt(giant, 8) == "{ok,<<0,0…");
}

TEST_CASE("a run may make only so many atoms") {
  const std::string endless = R"(letrec 'f'/1 = fun (N) ->
      do call 'erlang':'binary_to_atom'(call 'erlang':'integer_to_binary'(N))
      apply 'f'/1(call 'erlang':'+'(N, 1)) in apply 'f'/1(0))";
  CHECK(runText(endless, {{"timeout", "600"}, {"memory", "100000"}}) ==
        "inconclusive (limit): the program has made more than 1048576 atoms");
}

TEST_CASE("deep nesting is refused, in each kind of bracket and keyword") {
  for (const char* open : {"(", "{", "[", "<", "~{", "#{#<", "catch ", "fun () -> ", "case "}) {
    INFO(open);
    CHECK_THAT(runText(repeated(open, 21000), kNoHurry),
               Catch::Contains("nested more than 20000 levels"));
  }
}

TEST_CASE("a million brackets in Erlang are refused before erlc reads them") {
  for (const char* open : {"(", "[", "{", "<<"}) {
    INFO(open);
    CHECK_THAT(
        runText(erlangModuleOf("main() ->\n" + repeated(open, 1'000'000)), kNoHurry),
        Catch::StartsWith("rejected 4:") && Catch::Contains("nested more than 998400 levels deep"));
  }
}

TEST_CASE("only Erlang's own brackets count as nesting") {
  const auto checkNesting = [](const std::string& text) {
    checkNestingForErlc(SourceFile("m.erl", text), {.heapMiB = 1});
  };
  for (const char* harmless : {R"("\"(")", "'\\'('", "$(", "$\\^(", "% (\n", "(<<>>)"}) {
    INFO(harmless);
    CHECK_NOTHROW(checkNesting(repeated(harmless, 2000) + repeated("(", 1950)));
    CHECK_THROWS_AS(checkNesting(repeated(harmless, 2000) + repeated("(", 1951)), Rejected);
  }
}

TEST_CASE("annotations may nest deeply round pairs, keys, clauses and patterns") {
  const auto nested = [](const char* open, const std::string& inner, const char* close) {
    return repeated(open, 2000) + inner + repeated(close, 2000);
  };
  const auto annotated = [&](const std::string& inner) { return nested("(", inner, " -| [])"); };
  const auto sizeOf = [](const std::string& map) {
    return "call 'erlang':'map_size'(" + map + ")";
  };
  checkRuns(
      {
          {sizeOf(nested("~{(", "1", " => 1 -| [])}~")), "ok: 1"},
          {sizeOf(nested("~{(", "1", " -| []) => 1}~")), "ok: 1"},
          {"~{" + annotated(annotated("1") + " => 2") + "}~", "ok: #{1 => 2}"},
          {"case 1 of " + annotated(annotated("X") + " when 'true' -> X") + " end", "ok: 1"},
          {"case {} of " + annotated("X") + " = {} when 'true' -> X end", "ok: {}"},
          {"case ~{1 => 2}~ of ~{" + annotated(annotated("1") + " := X") +
               "}~ when 'true' -> X end",
           "ok: 2"},
      },
      kNoHurry);
}

TEST_CASE("long programs below the limits run") {
  const auto lengthOfList = [](const std::string& items) {
    return "call 'erlang':'length'([" + items + "[]])";
  };
  checkRuns(
      {
          {"let X0 = 7 in " + numbered("let X{1} = X{0} in ", 9000) + "X9000", "ok: 7"},
          {lengthOfList(repeated("{1, [2]}, ", 21000)), "ok: 21001"},
          {"letrec " + numbered("'f{0}'/0 = fun () -> apply 'f{1}'/0() ", 5000) +
               "'f5000'/0 = fun () -> 1 in apply 'f0'/0()",
           "ok: 1"},
      },
      kNoHurry);
}

TEST_CASE("programs that would take quadratic space or time are refused") {
  checkRuns({{"let X = 1 in [" + repeated("X, ", 21000) + "X]",
              "rejected 1:14: a list that is not a constant may have at most 20000 cells"}},
            kNoHurry);
  const std::string variables = numbered("X{0}, ", 4000) + "Y";
  CHECK_THAT(
      runText("fun (" + variables + ") -> " + repeated("fun () -> ", 3000) + "{" + variables + "}",
              kNoHurry),
      Catch::EndsWith("may capture at most 10000000 variables between them"));
}

TEST_CASE("erlc is stopped at its limits") {
  const Input bomb = test::textInput(
      erlangModuleOf("-define(A0, 1).\n" + numbered("-define(A{1}, {{?A{0}, ?A{0}}}).\n", 40) +
                     "main() -> ?A40."));
  Sources sources;
  CHECK_THROWS_WITH(Loader(bomb, sources, {.compiler = {.limits = {.seconds = 0.1}}}),
                    "compiling test takes Erlang more than 0.1 s; --timeout raises the limit");
  CHECK_THROWS_WITH(
      Loader(bomb, sources, {.compiler = {.limits = {.seconds = 600, .heapMiB = 16}}}),
      "compiling test takes Erlang more than 16 MiB of heap; --memory raises the limit");
}

}  // namespace semlab::corerl::testing
