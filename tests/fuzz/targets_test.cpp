#include "tests/fuzz/targets.hpp"

#include <catch2/catch.hpp>

#include "tests/fuzz/mutate.hpp"

namespace semlab::fuzz {

TEST_CASE(
    "every reader answers slips in its seeds with a report, and takes some and refuses some") {
  constexpr int kMutants = 60;
  for (const Target& target : targets()) {
    CAPTURE(target.name);
    const std::vector<std::string> seeds = target.seeds();
    REQUIRE(!seeds.empty());
    Random random(1);
    int rejected = 0;
    for (int round = 0; round < kMutants; ++round) {
      const std::string mutant = mutate(seeds[random.below(seeds.size())], random);
      CAPTURE(mutant);
      rejected += target.feed(mutant) == Status::Rejected ? 1 : 0;
    }
    CHECK(rejected > 0);
    CHECK(rejected < kMutants);
  }
}

}  // namespace semlab::fuzz
