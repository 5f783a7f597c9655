#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "common/system/process.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {
namespace {

using Catch::Contains;

Texts entriesOf(const Report& report) {
  Texts entries;
  for (const Facts& function : factAt<std::vector<Facts>>(report.facts, "functions")) {
    entries.push_back(factAt<std::string>(function, "entry"));
  }
  return entries;
}

void runOrFail(const std::vector<std::string>& command, const TemporaryFolder& folder) {
  const ProcessResult result = runProcess(command, {.folder = folder.path()});
  INFO(result.output << result.errors);
  REQUIRE(result.exitCode == 0);
}

}  // namespace

TEST_CASE("exports are paired by name, or as the options say", "[equiv]") {
  const std::vector versions{coreModule({{"a", "X"}, {"b", "{X}"}}),
                             coreModule({{"a", "X"}, {"c", "{X}"}})};
  const Report plain = compareInputs(versions);
  CHECK(plain.status == Status::Failed);
  CHECK(factAt<Texts>(plain.facts, "removed_exports") == Texts{"b/1"});
  CHECK(factAt<Texts>(plain.facts, "added_exports") == Texts{"c/1"});

  const Report renamed = compareInputs(versions, {{"rename", "b/1=c/1"}});
  CHECK(entriesOf(renamed) == Texts{"a/1", "b/1"});
  CHECK(factAt<std::string>(renamed.facts, "evidence") == "proved");
  CHECK(entriesOf(compareInputs(versions, {{"entry", "b"}, {"rename", "b=c"}})) == Texts{"b/1"});
  CHECK(compareInputs({coreModule({{"a", "X"}}), versions[1]}).status == Status::Ok);

  const std::vector<std::pair<Options, std::string>> mistakes{
      {{{"entry", "b/1"}}, "has no function b/1"},
      {{{"rename", "b"}}, "--rename takes OLD=NEW"},
      {{{"git", "HEAD"}}, "needs two versions"}};
  for (const auto& [options, message] : mistakes) {
    CHECK_THAT(test::summary(compareInputs(versions, options)),
               Contains("rejected") && Contains(message));
  }
}

TEST_CASE("bare expressions are compared over the free variables of both", "[equiv]") {
  const auto compareTexts = [](const std::string& before, const std::string& after) {
    return compareInputs({test::textInput(before, "a.core"), test::textInput(after, "b.core")});
  };
  CHECK(verdictOf(functionIn(compareTexts("do Z {Y, X}", "let A = X in {Y, A}"), "main")) ==
        "proved");
  CHECK_THAT(verdictOf(functionIn(compareTexts("{X, Y}", "{Y, X}"), "main")),
             Catch::Matches("differs X = [01], Y = [01]."));
  CHECK(compareInputs({test::textInput("1", "a.core"), coreModule({{"a", "X"}})}).status ==
        Status::Rejected);
}

TEST_CASE("a counterexample says what each side did and where they part", "[equiv]") {
  const Report report =
      compareErlang("f(X) when X > 5 -> put(k, X), io:write(X), big;\nf(_) -> small.",
                    "f(X) when is_float(X), X > 5 -> put(k, X), io:write(X), big;\n"
                    "f(X) when is_integer(X), X > 5 -> throw(X);\nf(X) when X > 5 -> put(k, X), "
                    "io:write(X), big;\nf(_) -> small.");
  const auto& found = factAt<Facts>(report.facts, "counterexample");
  const auto& before = factAt<Facts>(found, "old");
  const auto& after = factAt<Facts>(found, "new");
  CHECK(factAt<Texts>(found, "args") == Texts{"6"});
  CHECK(factAt<std::string>(found, "differs_in") == "exception");
  CHECK(factAt<std::string>(before, "value") == "big");
  CHECK(factAt<std::string>(before, "output") == "6");
  CHECK(factAt<std::string>(before, "dictionary") == "[{k,6}]");
  CHECK(factAt<std::string>(factAt<Facts>(after, "exception"), "class") == "throw");
  CHECK(factAt<std::string>(before, "parts_at") == "old.erl:2");
  CHECK(factAt<std::string>(after, "parts_at") == "new.erl:3");
}

TEST_CASE("what was only tested, or not finished, is not passed off as more", "[equiv]") {
  const std::string spec = "-spec f1(integer()) -> a.\n";
  const Report report =
      compareErlang(spec +
                        "f1(X) when X * 2 =:= 7 -> never;\nf1(X) when X > 0 -> X.\nf2(X) -> "
                        "X.\nf3(X) -> X.\nf4(X) -> f4(X).",
                    spec +
                        "f1(X) when X >= 1 -> X.\nf2(7) -> f2(7);\nf2(X) -> X.\nf3(7) -> "
                        "spawn(fun() -> 1 end);\nf3(X) -> X.\nf4(X) -> f4([X]).",
                    {{"paths", "0"}, {"tests", "500"}, {"fuel", "20000"}});
  CHECK(report.status == Status::Inconclusive);
  CHECK(findFact(report.facts, "evidence") == nullptr);
  const Facts& tested = functionIn(report, "f1");
  CHECK(verdictOf(tested) == "tested");
  CHECK(factAt<std::int64_t>(tested, "inputs") == 500);
  CHECK((factAt<std::int64_t>(tested, "returned") > 0 &&
         factAt<std::int64_t>(tested, "returned") < 500));
  CHECK(factAt<Texts>(tested, "unreached") == Texts{"old.erl:3"});
  for (const char* entry : {"f2", "f3"}) {
    CHECK(verdictOf(functionIn(report, entry)) == "inconclusive");
    CHECK(factAt<Texts>(factAt<Facts>(functionIn(report, entry), "input"), "args") == Texts{"7"});
  }
  CHECK(verdictOf(functionIn(report, "f4")) == "inconclusive");
}

TEST_CASE("a revision brings its own headers, and a beam file its spec", "[equiv]") {
  const TemporaryFolder folder;
  const std::string source = folder.write(
      "src/m.erl",
      moduleOf("-include(\"limit.hrl\").\n-spec f(integer()) -> a.\nf(X) -> X > ?LIMIT."));
  folder.write("include/limit.hrl", "-define(LIMIT, 10).\n");
  runOrFail({"erlc", "+debug_info", "-I", "include", "src/m.erl"}, folder);
  runOrFail({"git", "init", "--quiet"}, folder);
  runOrFail({"git", "add", "src", "include"}, folder);
  runOrFail({"git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c",
             "commit.gpgsign=false", "commit", "--quiet", "--no-verify", "-m", "First"},
            folder);
  folder.write("include/limit.hrl", "-define(LIMIT, 11).\n");
  const std::string include = folder.path() + "/include";

  CHECK(verdictOf(functionIn(compareInputs({readInput(source)}, {{"git", "HEAD"}, {"I", include}}),
                             "f")) == "differs m:f(11).");
  CHECK(
      verdictOf(functionIn(compareInputs({readInput(folder.path() + "/m.beam"), readInput(source)},
                                         {{"I", include}}),
                           "f")) == "differs m:f(11).");
  CHECK_THAT(test::summary(compareInputs({readInput(source)}, {{"git", "nowhere"}})),
             Contains("has no revision `nowhere`"));
  CHECK_THAT(
      test::summary(compareInputs({readInput(folder.write("n.core", "1"))}, {{"git", "HEAD"}})),
      Contains("has no file"));
}

}  // namespace semlab::corerl::equiv::testing
