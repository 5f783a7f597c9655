#include <catch2/catch.hpp>

#include "corerl/language.hpp"
#include "tests/support/harness.hpp"

namespace semlab::corerl {

TEST_CASE("the paper's first example gives 5") {
  CHECK(test::summary(test::executeText(language(), Command::Run, "let X = 5 in X")) == "ok: 5");
}

}  // namespace semlab::corerl
