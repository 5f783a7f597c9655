#include <catch2/catch.hpp>

#include "common/step/random.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

/// A formula that only compares `terms` and the variables of so many more quantifiers.
std::string comparisons(Random& random, std::vector<std::string> terms, int quantifiers) {
  const auto atom = [&] {
    const auto relation = random.pick<std::string>({" < ", " > ", " <= ", " = ", " ~= "});
    return terms.back() + relation + random.pick(terms);
  };
  const std::string variable = "X" + std::to_string(quantifiers);
  terms.push_back(variable);
  std::string text = (random.oneIn(2) ? "(forall " : "(exists ") + variable + ":t. " + atom();
  for (int more = 0; more < 2; ++more) {
    text += random.pick<std::string>({" & ", " | ", " <-> "});
    text += more == 0 && quantifiers > 1 ? comparisons(random, terms, quantifiers - 1) : atom();
  }
  return text + ")";
}

// Three quantifiers cannot tell a gap of 9 from one of half a billion.
TEST_CASE("skipping the instances between landmarks gives what going through them all does") {
  const auto verdict = [](const std::string& formula, std::uint64_t half, std::uint64_t offset) {
    const auto number = [](std::uint64_t value) { return std::to_string(value); };
    return reportOn(Command::Run, "#lang ivy1.7\ntype t = {0.." + number(2 * half) +
                                      "} var a:t var b:t after init { a := " + number(half) +
                                      "; b := " + number(half + offset) + " } invariant " + formula)
        .status;
  };
  std::set<Status> seen;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::string formula = comparisons(random, {"a", "b", "2"}, 3);
    const std::uint64_t offset = random.below(5);
    INFO(formula << " with b = a + " << offset);
    const Status plain = verdict(formula, 14, offset);
    REQUIRE(verdict(formula, 500'000'000, offset) == plain);
    seen.insert(plain);
  }
  CHECK(seen == std::set{Status::Ok, Status::Failed});
}

}  // namespace
}  // namespace semlab::ivy
