#include <catch2/catch.hpp>
#include <map>

#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {

TEST_CASE("each example gives what its comment says") {
  const std::map<std::string, std::string> expected{
      {"escaping_closure.core", "ok: 42"},
      {"exceptions.core", "ok: {caught,error,badarith}"},
      {"factorial.core", "ok: 2432902008176640000"},
      {"packets.erl", "failed: error:function_clause"},
      {"static_binding.core", "ok: 5"},
      {"word_count.erl", "ok: [{the,3},{'and',2},{bat,1}]"},
  };
  std::map<std::string, std::string> found;
  for (const std::string& path : test::projectFiles("examples/corerl", "")) {
    found[path.substr(path.rfind('/') + 1)] =
        test::summary(test::executeFile(language(), Command::Run, path));
  }
  CHECK(found == expected);
}

}  // namespace semlab::corerl::testing
