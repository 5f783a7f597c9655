// Threads, shards, progress and Ctrl-C.
#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>

#include "common/render/json.hpp"
#include "common/system/files.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {
namespace {

/// A difference that takes some finding, a proof, a plain difference, a loop that builds terms, and
/// a use of the generated funs, whose code both versions share.
std::vector<Input> mixedVersions() {
  const std::string rare = "case X of [_A, {B}|_C] when 'true' -> B _D when 'true' -> 0 end";
  const std::string loop =
      "letrec 'go'/1 = fun (L) -> case L of [_H|T] when 'true' -> apply 'go'/1(T) "
      "{} when 'true' -> do call 'erlang':'make_tuple'(999, 0) apply 'go'/1(L) "
      "_E when 'true' -> L end in ";
  const std::vector<std::array<std::string, 3>> rows{
      {"a", "0", rare},
      {"b", "call 'erlang':'abs'(X)", "call 'erlang':'abs'(call 'erlang':'hd'([X]))"},
      {"c", "X", "[X]"},
      {"d", loop + "apply 'go'/1(X)", loop + "apply 'go'/1([0|X])"},
      {"e", "apply X(1.5)", "let Y = 1.5 in apply X(Y)"}};
  Functions before;
  Functions after;
  for (const auto& [name, first, second] : rows) {
    before.emplace_back(name, first);
    after.emplace_back(name, second);
  }
  return {coreModule(before), coreModule(after)};
}

/// The facts of each function as JSON, by its name.
std::map<std::string, std::string> findingsOf(const Report& report) {
  std::map<std::string, std::string> findings;
  for (const Facts& function : factAt<std::vector<Facts>>(report.facts, "functions")) {
    Report alone;
    alone.facts = function;
    findings[factAt<std::string>(function, "entry")] = reportAsJson(alone);
  }
  return findings;
}

/// An interrupt cannot be taken back, so `work` runs in a child process.
std::string inChildProcess(FunctionRef<std::string()> work) {
  const TemporaryFolder folder;
  const pid_t child = ::fork();
  if (child == 0) {
    try {
      folder.write("result", work());
    } catch (...) {
      ::_exit(1);
    }
    ::_exit(0);
  }
  int status = 1;
  ::waitpid(child, &status, 0);
  REQUIRE(status == 0);
  return readFile(folder.path() + "/result").value();
}

}  // namespace

TEST_CASE("the number of threads changes no finding", "[equiv][threads]") {
  for (Options options : {Options{{"seed", "5"}}, Options{{"entry", "a"}}, Options{{"entry", "b"}},
                          Options{{"entry", "d"}}, Options{{"entry", "e"}}}) {
    options.set("tests", {"1000"});
    options.set("paths", {"10"});
    options.set("fuel", {"2000"});
    options.set("jobs", {"1"});
    const std::string alone = reportAsJson(compareInputs(mixedVersions(), options));
    options.set("jobs", {"7"});
    CHECK(reportAsJson(compareInputs(mixedVersions(), options)) == alone);
  }
}

TEST_CASE("threads that fill the memory together change no finding", "[equiv][unsanitized]") {
  std::array<Functions, 2> functions;
  for (const char* name : {"a", "b", "c", "d", "e", "f", "g", "h"}) {
    functions[0].emplace_back(name, "X");
    functions[1].emplace_back(name,
                              "letrec 'go'/1 = fun (L) -> apply 'go'/1([L|L]) in apply 'go'/1(X)");
  }
  const auto reportWith = [&](const std::string& jobs) {
    return reportAsJson(
        compareInputs({coreModule(functions[0]), coreModule(functions[1])},
                      {{"memory", "64"}, {"tests", "4"}, {"paths", "0"}, {"jobs", jobs}}));
  };
  const std::string alone = reportWith("1");
  CHECK_THAT(alone, Catch::Contains("one version ends where the other runs out of memory"));
  CHECK(reportWith("8") == alone);
}

TEST_CASE("the shards together are the whole", "[equiv]") {
  std::vector<Input> versions = mixedVersions();
  Options options{{"tests", "200"}, {"paths", "10"}, {"fuel", "2000"}};
  const auto whole = findingsOf(compareInputs(versions, options));
  REQUIRE(whole.size() == 5);
  for (const int count : {3, 6}) {
    std::map<std::string, std::string> together;
    for (int shard = 1; shard <= count; ++shard) {
      options.set("shard", {std::to_string(shard) + "/" + std::to_string(count)});
      for (const auto& finding : findingsOf(compareInputs(versions, options))) {
        CHECK(together.insert(finding).second);
      }
    }
    CHECK(together == whole);
  }
  versions.back() = coreModule({{"a", "0"}});
  const auto removedIn = [&](const std::string& shard) {
    return factAt<Texts>(compareInputs(versions, {{"shard", shard}}).facts, "removed_exports");
  };
  CHECK(removedIn("1/2") == Texts{"b/1", "c/1", "d/1", "e/1"});
  CHECK(removedIn("2/2").empty());
}

TEST_CASE("progress is reported, and the timeout is no pass", "[equiv]") {
  const std::vector versions{coreModule({{"a", "X"}}), coreModule({{"a", "do 1 X"}})};
  std::string last;
  compareInputs(versions, {}, {.progress = [&](std::string_view line) { last = line; }});
  CHECK_THAT(last,
             Catch::Matches("0 of 1 function compared, [1-9][0-9.]* inputs a second, \\d+ MiB; "
                            "a/1: 10000 inputs, 1 path"));
  CHECK_THAT(test::summary(compareInputs(versions, {{"timeout", "0.000001"}})),
             Catch::Contains("inconclusive (limit)"));
}

TEST_CASE("Ctrl-C reports what was covered", "[equiv]") {
  const std::string covered = inChildProcess([] {
    const auto interruptSecond = [](std::string_view line) {
      if (line.starts_with("1 of 4")) {
        Budget::interrupt();
      }
    };
    const Report report =
        compareInputs({coreModule({{"a", "X"}, {"b", "X"}, {"c", "X"}, {"d", "X"}}),
                       coreModule({{"a", "do 1 X"}, {"b", "do 1 X"}, {"c", "[X]"}, {"d", "X"}})},
                      {{"jobs", "1"}, {"tests", "100"}}, {.progress = interruptSecond});
    std::string text = std::string(nameOf(report.status)) + "\n";
    for (const Facts& function : factAt<std::vector<Facts>>(report.facts, "functions")) {
      text += verdictOf(function) + " " + std::to_string(factAt<std::int64_t>(function, "inputs")) +
              "\n";
    }
    for (const Diagnostic& diagnostic : report.diagnostics) {
      text += diagnostic.message + "\n";
    }
    return text;
  });
  CHECK(covered == R"(inconclusive
proved 100
inconclusive 16
inconclusive 0
inconclusive 0
b/1: interrupted
interrupted with 2 of 4 functions not begun
)");
}

}  // namespace semlab::corerl::equiv::testing
