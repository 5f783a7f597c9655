#include <catch2/catch.hpp>

#include "tests/cli/binary.hpp"

namespace semlab::test {

TEST_CASE("witnesses, inputs and a suite of format 1 do what they did when they were stored") {
  const ProcessResult result = semlab({"test", "tests/cli/stored/1/suite.yaml"});
  CHECK_THAT(result.output, Catch::EndsWith("\n10 passed, 0 failed\n"));
}

TEST_CASE("a lesson of format 1 opens whole") {
  const ProcessResult result = semlab({"compare", "tests/cli/stored/1/lesson.yaml"});
  CHECK(result.exitCode == 0);
  for (const char* part : {"Does it open whole?", "A note on a panel.", "A note on the lesson.",
                           "--variant paper", "r = 7"}) {
    CHECK_THAT(result.output, Catch::Contains(part));
  }
}

}  // namespace semlab::test
