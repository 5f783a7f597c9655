#include <catch2/catch.hpp>

#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {

TEST_CASE("each example refactoring gets the verdict that it states", "[equiv]") {
  std::size_t count = 0;
  for (const std::string extension : {".core", ".erl"}) {
    for (const std::string& oldPath :
         test::projectFiles("examples/refactorings", "old" + extension)) {
      INFO(oldPath);
      const std::string newPath = oldPath.substr(0, oldPath.rfind("old.")) + "new" + extension;
      const Input before = readInput(oldPath);
      const Report report = compareInputs({before, readInput(newPath)});
      const Facts& function = factAt<std::vector<Facts>>(report.facts, "functions").at(0);
      const auto& verdict = factAt<std::string>(function, "verdict");
      CHECK_THAT(before.bytes, Catch::Contains("Expected: " + verdict + "\n"));
      if (verdict == "differs") {
        checkOnBeam(report, oldPath, newPath);
      }
      ++count;
    }
  }
  CHECK(count >= 12);
}

}  // namespace semlab::corerl::equiv::testing
