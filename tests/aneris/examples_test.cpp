#include <catch2/catch.hpp>
#include <set>

#include "tests/aneris/support.hpp"

namespace semlab::aneris {

TEST_CASE("each example does what its comment says") {
  const std::vector<Case> cases{
      {"factorial", "ok: {6}"},
      {"race", "ok: {1, 2}"},
      {"race", "failed: the main thread returns `1`…", {{"post", "fun n -> n = 2"}}},
      {"lock", "ok: {2}", {{"fail-on-deadlock", "true"}}},
      {"echo", R"(ok: {"hello"})", {{"fail-on-deadlock", "true"}}},
      {"echo",
       "failed: the main thread waits for ever…",
       {{"drop", "true"}, {"fail-on-deadlock", "true"}}},
      {"two_phase_commit", R"(ok: {"abort", "commit"})", {{"fail-on-deadlock", "true"}}},
      {"two_phase_commit", "failed: thread 0 on…", {{"duplicate", "1"}}},
      {"counter", R"(ok: {"counted"})"},
      {"counter", "failed: the main thread fails `assert…", {{"duplicate", "1"}}},
      {"counter_repaired", R"(ok: {"counted"})", {{"duplicate", "2"}}},
      {"greeting",
       R"(ok: {"hello, Ada"})",
       {{"protocol", R"(system:1=fun (text, _) -> find text 0 "hello" = Some 0)"}}},
  };
  std::set<std::string> covered;
  for (const Case& each : cases) {
    const std::string path = test::projectPath("examples/aneris/" + each.program + ".aneris");
    INFO(path);
    expectSummary(
        test::summary(test::executeFile(language(), Command::Explore, path, each.options)),
        each.expected);
    CHECK(test::executeFile(language(), Command::Run, path).status == Status::Ok);
    covered.insert(path);
  }
  CHECK(std::vector(covered.begin(), covered.end()) ==
        test::projectFiles("examples/aneris", ".aneris"));
}

}  // namespace semlab::aneris
