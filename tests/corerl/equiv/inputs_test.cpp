#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {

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
      {"{entry: distinc, args: ['1']}", "did you mean `distinct`"},
      {"{entry: distinct, args: []}", "distinct/1 takes 1 argument"},
      {"args: [null]", "YAML takes this for no value"},
      {"args: ['(fun F() -> F() end)()']", "evaluating it takes more than"},
      {"arg: ['1']", "did you mean `args`"}};
  const Input module = coreModule({{"a", "X"}, {"distinct", "X"}});
  for (const auto& [item, message] : mistakes) {
    const std::string path =
        folder.write("inputs.yaml", "inputs:\n  - args: ['ok']\n  - " + item + "\n");
    const Report report = compareInputs({module, module}, {{"inputs", path}});
    CHECK_THAT(test::summary(report), Catch::StartsWith("rejected 3:") && Catch::Contains(message));
  }
}

TEST_CASE("each mistake among the inputs is reported", "[equiv]") {
  const TemporaryFolder folder;
  const std::string path = folder.write("inputs.yaml", R"(inputs:
  - args: ["{a,"]
  - args: ["ok"]
  - args: ["1"]
    entry: missing/1
  - arg: ["1"]
)");
  const Input module = coreModule({{"a", "X"}});
  std::vector<int> lines;
  for (const Diagnostic& error : compareInputs({module, module}, {{"inputs", path}}).diagnostics) {
    lines.push_back(error.location.value().line);
  }
  CHECK(lines == std::vector{2, 5, 6});
}

TEST_CASE("a returned fun is applied only if the other version returns one too", "[equiv]") {
  const TemporaryFolder folder;
  const std::string path = folder.write("inputs.yaml", "inputs: [{args: ['1'], then: ['2']}]");
  const Report report =
      compareInputs({coreModule({{"a", "fun (_Y) -> 0"}}), coreModule({{"a", "0"}})},
                    {{"inputs", path}, {"tests", "0"}, {"paths", "0"}});
  CHECK(verdictOf(functionIn(report, "a")) == "differs m:a(0).");
}

TEST_CASE("a given fun may need library code that only the new version reaches", "[equiv]") {
  const std::string spec = "-spec f(fun((term()) -> ok)) -> ok.\n";
  const Report report =
      compareErlang(spec + "f(F) -> F(1).", spec + "f(F) -> F(#{a => 1.5}).", {{"paths", "0"}});
  CHECK(factAt<std::string>(factAt<Facts>(report.facts, "counterexample"), "differs_in") ==
        "output");
}

}  // namespace semlab::corerl::equiv::testing
