#include <catch2/catch.hpp>

#include "common/render/json.hpp"
#include "common/system/files.hpp"
#include "common/system/process.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

/// Core Erlang needs no compiler, so these are quick. Each function is `fun (X) -> BODY`.
Input coreModule(const std::vector<std::pair<std::string, std::string>>& functions) {
  std::string exports;
  std::string definitions;
  for (const auto& [name, body] : functions) {
    exports += (exports.empty() ? "'" : ", '") + name + "'/1";
    definitions += "'" + name + "'/1 = fun (X) -> ";
    definitions += body + "\n";
  }
  return test::textInput("module 'm' [" + exports + "] attributes []\n" + definitions + "end\n",
                         "m.core");
}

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

TEST_CASE("a witness reads back as inputs, funs included", "[equiv]") {
  const TemporaryFolder folder;
  const std::string witness = folder.path() + "/witness.yaml";
  const std::string spec = "-spec f(fun((0) -> 1..9)) -> a.\n-spec fg(atom()) -> a.\n";
  const std::string before = spec + "f(F) -> F(0).\nfg(A) -> A.";
  const std::string after = spec + "f(_) -> 1.\nfg('a\"b') -> no;\nfg(A) -> A.";
  const Report found = compareErlang(before, after, {{"witness", witness}});
  const Report again =
      compareErlang(before, after, {{"inputs", witness}, {"tests", "0"}, {"paths", "0"}});
  CHECK(verdictOf(functionIn(found, "f")) == "differs m:f(fun(_) -> 2 end).");
  for (const char* entry : {"f", "fg"}) {
    CHECK(verdictOf(functionIn(again, entry)) == verdictOf(functionIn(found, entry)));
  }
}

TEST_CASE("a mistake among the inputs names its line", "[equiv]") {
  const TemporaryFolder folder;
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"args: ['{a,']", "this is no Erlang term"},
      {"args: [[1, 2]]", "put this term in quotes"},
      {"args: ['fun(X) -> Y end']", "unbound"},
      {"args: ['1', '2']", "takes 2 arguments"},
      {"{entry: a/1, args: []}", "a/1 takes 1 argument, and this input has 0"},
      {"{entry: aa/1, args: ['1']}", "did you mean `a/1`"},
      {"arg: ['1']", "args"}};
  for (const auto& [item, message] : mistakes) {
    const std::string path =
        folder.write("inputs.yaml", "inputs:\n  - args: ['ok']\n  - " + item + "\n");
    const Report report =
        compareInputs({coreModule({{"a", "X"}}), coreModule({{"a", "X"}})}, {{"inputs", path}});
    CHECK_THAT(test::summary(report), Catch::StartsWith("rejected 3:") && Contains(message));
  }
}

TEST_CASE("threads and shards change no finding", "[equiv]") {
  const std::string rare = "case X of [_A, {B}|_C] when 'true' -> B _D when 'true' -> 0 end";
  const std::vector versions{
      coreModule({{"a", "0"}, {"b", "call 'erlang':'size'(X)"}, {"c", "X"}}),
      coreModule({{"a", rare}, {"b", "call 'erlang':'size'(do 1 X)"}, {"c", "[X]"}})};
  for (Options options :
       {Options{{"seed", "5"}}, Options{{"entry", "a"}}, Options{{"entry", "b"}}}) {
    options.set("jobs", {"1"});
    const std::string alone = reportAsJson(compareInputs(versions, options));
    options.set("jobs", {"7"});
    CHECK(reportAsJson(compareInputs(versions, options)) == alone);
  }
  const Report first = compareInputs(versions, {{"shard", "1/2"}});
  CHECK(entriesOf(first) == Texts{"a/1", "c/1"});
  CHECK(entriesOf(compareInputs(versions, {{"shard", "2/2"}})) == Texts{"b/1"});
  CHECK(factAt<std::int64_t>(functionIn(first, "a"), "inputs") ==
        factAt<std::int64_t>(functionIn(compareInputs(versions), "a"), "inputs"));
}

TEST_CASE("progress is reported, and the timeout is no pass", "[equiv]") {
  const std::vector versions{coreModule({{"a", "X"}}), coreModule({{"a", "do 1 X"}})};
  std::string last;
  execute(language(), {Command::Equiv, versions, {}},
          {.progress = [&](std::string_view line) { last = line; }});
  CHECK(last == "0 of 1 function compared; a/1: 10000 inputs");
  CHECK_THAT(test::summary(compareInputs(versions, {{"timeout", "0.000001"}})),
             Contains("inconclusive (limit)"));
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
