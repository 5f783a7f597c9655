#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {

TEST_CASE("a type of a billion elements is refused, unless a proof needs no input", "[equiv]") {
  std::string types = "-type t0() :: 0.\n";
  for (int i = 1; i <= 30; ++i) {
    types += fmt::format("-type t{}() :: {{t{}(), t{}()}}.\n", i, i - 1, i - 1);
  }
  types += "-spec f1(t30()) -> a.\n-spec f2(t30()) -> a.\n-spec f3(a | <<_:8000000>>) -> a.\n";
  const Report report =
      compareErlang(types + "f1({A, _}) -> A.\nf2(X) -> X.\nf3(X) -> size(X).",
                    types + "f1(X) -> element(1, X).\nf2(X) -> [X].\nf3(X) -> byte_size(X).",
                    {{"tests", "8"}, {"paths", "8"}});
  CHECK(verdictOf(functionIn(report, "f1")) == "proved");
  CHECK(verdictOf(functionIn(report, "f2")) == "inconclusive");
  CHECK_THAT(test::summary(report),
             Catch::Contains("f2/1: semlab cannot make terms of a size above"));
  CHECK(factAt<Texts>(functionIn(report, "f3"), "notes") ==
        Texts{"the inputs do not cover a size above 100000 parts"});
}

TEST_CASE("runs that never end are cut short by a proof, and by nothing less", "[equiv]") {
  const auto doubling = [](const std::string& start) {
    return "letrec 'go'/1 = fun (L) -> apply 'go'/1(call 'erlang':'++'(L, L)) in apply 'go'/1(" +
           start + ")";
  };
  const auto unfinishedWith = [&](const std::string& paths, const std::string& verdict) {
    const Report report =
        compareInputs({coreModule({{"a", doubling("X")}}), coreModule({{"a", doubling("do 1 X")}})},
                      {{"tests", "1000"}, {"fuel", "100"}, {"paths", paths}});
    CHECK(verdictOf(functionIn(report, "a")) == verdict);
    return factAt<std::int64_t>(functionIn(report, "a"), "unfinished");
  };
  CHECK(unfinishedWith("50", "proved") < unfinishedWith("0", "tested"));
}

TEST_CASE("comparing large results counts as work", "[equiv]") {
  const std::string text = '"' + std::string(50'000, 'a') + '"';
  const Report report =
      compareInputs({coreModule({{"a", text}}), coreModule({{"a", "do X " + text}})},
                    {{"tests", "50"}, {"paths", "0"}});
  CHECK(verdictOf(functionIn(report, "a")) == "tested");
  CHECK(factAt<std::int64_t>(functionIn(report, "a"), "inputs") < 50);
}

TEST_CASE("members of a recursive union may overlap", "[equiv]") {
  std::string deep = "wrong";
  for (int i = 0; i < 100; ++i) {
    deep = fmt::format("{{{}, a}}", deep);
  }
  const TemporaryFolder folder;
  const std::string path = folder.write("inputs.yaml", "inputs: [{args: ['" + deep + "']}]");
  const std::string forms =
      "-type t() :: nil | {t(), a} | {t(), atom()}.\n-spec f(t()) -> a.\nf(X) -> X.";
  const Report report = compareErlang(forms, forms, {{"inputs", path}});
  REQUIRE(report.diagnostics.size() == 1);
  CHECK_THAT(report.diagnostics.front().message, Catch::Contains("outside the -spec"));
}

TEST_CASE("results that share their parts are compared in full", "[equiv]") {
  const auto doubled = [](const std::string& last) {
    return "letrec 'twice'/2 = fun (N, T) -> case N of 0 when 'true' -> T M when 'true' -> "
           "apply 'twice'/2(call 'erlang':'-'(M, 1), {T, T}) end in {apply 'twice'/2(80, X), " +
           last + "}";
  };
  const Report report = compareInputs({coreModule({{"a", doubled("1")}, {"b", doubled("1")}}),
                                       coreModule({{"a", doubled("do X 1")}, {"b", doubled("2")}})},
                                      {{"tests", "20"}, {"paths", "0"}});
  CHECK(factAt<std::int64_t>(functionIn(report, "a"), "inputs") == 20);
  CHECK(verdictOf(functionIn(report, "b")) == "differs m:b(0).");
}

TEST_CASE("a difference on a huge input is shown as it was given", "[equiv]") {
  std::string list = "[7";
  for (int i = 0; i < 60'000; ++i) {
    list += ",7";
  }
  list += "]";
  const TemporaryFolder folder;
  const std::string path = folder.write("inputs.yaml", "inputs: [{args: ['" + list + "']}]");
  const Report report =
      compareInputs({coreModule({{"a", "X"}}), coreModule({{"a", "0"}})}, {{"inputs", path}});
  const bool isAsGiven =
      factAt<Texts>(factAt<Facts>(report.facts, "counterexample"), "args") == Texts{list};
  CHECK(isAsGiven);
}

}  // namespace semlab::corerl::equiv::testing
