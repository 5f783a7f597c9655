#include <catch2/catch.hpp>
#include <map>

#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

TEST_CASE("the examples do what they say") {
  const std::map<std::string, std::pair<const char*, const char*>> expected{
      {"double_vote.ivy", {"failed: the invariant [one_winner]", "failed: one_winner."}},
      {"ticket_desk.ivy", {"inconclusive (limit): the type ticket is unbounded", "ok"}},
      {"token_ring.ivy", {"ok: 6 states", "ok"}},
      {"turnstile.ivy", {"ok: 1 state", "ok"}},
  };
  const std::vector<std::string> paths = test::projectFiles("examples/ivy", ".ivy");
  REQUIRE(paths.size() == expected.size());
  for (const std::string& path : paths) {
    INFO(path);
    const auto& [explored, verified] = expected.at(path.substr(path.rfind('/') + 1));
    CHECK(test::executeFile(language(), Command::Run, path, {{"steps", "3"}}).status == Status::Ok);
    CHECK_THAT(brief(test::executeFile(language(), Command::Explore, path)),
               Catch::StartsWith(explored));
    CHECK(brief(test::executeFile(language(), Command::Verify, path)) == verified);
  }
}

}  // namespace
}  // namespace semlab::ivy
