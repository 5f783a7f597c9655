#include <catch2/catch.hpp>
#include <set>

#include "tests/strata/support.hpp"

namespace semlab::strata::test {

TEST_CASE("the examples do what they say") {
  struct Use {
    std::string name;
    Command command;
    std::string expected;
    Options options;
  };
  const std::vector<Use> uses{
      {"dice", Command::Explore,
       "ok: {first = 4, second = 6, first = 5, second = 5, first = 6, second = 4}"},
      {"dice", Command::Verify, "ok"},
      {"division", Command::Run, "ok: q = 3, r = 2", {{"arg", "17"}, {"arg", "5"}}},
      {"division", Command::Verify, "ok"},
      {"gcd", Command::Run, "ok: a = 6", {{"variant", "kleene"}}},
      {"lists", Command::Run, "ok: squares = Cons(1, Cons(4, Cons(9, Nil()))), total = 14"},
      {"lists", Command::Verify, "ok"},
      {"midpoint", Command::Run, "ok: mid = bv{8}(225)"},
      {"midpoint", Command::Verify, "failed"},
      {"twice", Command::Run, "ok: if n > 0 then 18 else n"}};
  std::set<std::string> used;
  for (const Use& use : uses) {
    const std::string path =
        *used.insert(projectPath("examples/strata/" + use.name + ".core.st")).first;
    CHECK(summary(executeFile(language(), use.command, path, use.options)) == use.expected);
  }
  CHECK(std::vector(used.begin(), used.end()) == projectFiles("examples/strata", ".core.st"));
}

}  // namespace semlab::strata::test
