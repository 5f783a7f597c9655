#include <catch2/catch.hpp>
#include <map>

#include "common/source/diagnostic.hpp"
#include "common/step/random.hpp"
#include "common/term/environment.hpp"
#include "common/term/hash.hpp"
#include "common/term/integer.hpp"

namespace semlab {
namespace {

/// Near 0, or near a power of two at which the representation changes.
Integer edgeInteger(Random& random) {
  const Integer base =
      random.oneIn(4) ? Integer(0) : Integer(1) << random.pick<int>({31, 62, 63, 64, 130});
  const Integer near = base + random.between(-2, 2);
  return random.oneIn(2) ? near : -near;
}

struct Link final : Node {
  Link(Ref<Link> rest, int& freed) : next(std::move(rest)), counter(freed) {}
  ~Link() override { ++counter; }
  Ref<Link> next;
  int& counter;
};

std::map<int, int> contentsOf(const PersistentMap<int, int>& map) {
  std::map<int, int> contents;
  map.forEach([&](int key, int value) {
    REQUIRE(map.at(contents.size()).first == key);
    contents.emplace(key, value);
  });
  return contents;
}

}  // namespace

TEST_CASE("integers agree with GMP across the inline boundary") {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    const Integer a = edgeInteger(random);
    const Integer b = edgeInteger(random);
    const mpz_class x = a.toMpz();
    const mpz_class y = b.toMpz();
    const auto count = static_cast<unsigned>(random.below(140));
    CAPTURE(a.toString(), b.toString(), count);
    std::vector<std::pair<Integer, mpz_class>> results{{a + b, x + y},
                                                       {a - b, x - y},
                                                       {a * b, x * y},
                                                       {a & b, x & y},
                                                       {a | b, x | y},
                                                       {a ^ b, x ^ y},
                                                       {~a, ~x},
                                                       {a << count, x << count},
                                                       {a >> count, x >> count},
                                                       {*Integer::parse(a.toString(7), 7), x}};
    if (b != 0) {
      results.emplace_back(quotient(a, b), x / y);
      results.emplace_back(remainder(a, b), x % y);
      results.emplace_back(euclideanRemainder(a, b), ((x % y) + abs(y)) % abs(y));
      results.emplace_back((euclideanQuotient(a, b) * b) + euclideanRemainder(a, b), x);
    }
    for (const auto& [ours, expected] : results) {
      REQUIRE((ours.toMpz() == expected && ours.isSmall() == expected.fits_slong_p()));
    }
    REQUIRE((a < b) == (x < y));
    REQUIRE((a.hash() == b.hash()) == (x == y));
  }
}

TEST_CASE("malformed numbers are not read") {
  for (const char* text : {"", "-", " 1", "1 ", "1_0", "0x1", "--1", "1a"}) {
    CHECK_FALSE(Integer::parse(text));
  }
  CHECK(parseDecimal("-2.5e-3") == makeRational(-1, 400));
  CHECK(parseDecimal("12E2") == makeRational(1200));
  CHECK_FALSE(parseDecimal("1.2.3"));
}

TEST_CASE("an integer that would be huge is a limit") {
  CHECK_THROWS_AS(Integer::parse(std::string(kMaxIntegerBits / 2, '9')), Inconclusive);
  CHECK_THROWS_AS(Integer(1) << 1'000'000'000'000, Inconclusive);
  CHECK_THROWS_AS(parseDecimal("1e999999999999"), Inconclusive);
  CHECK((Integer(-1) >> 1'000'000'000'000).toString() == "-1");
}

TEST_CASE("symbols are interned, and ordered by their text") {
  CHECK_FALSE(Symbol::find("zebra crossing"));
  const Symbol later("zebra crossing");
  CHECK((Symbol::find("zebra crossing") == later));
  CHECK((Symbol("aardvark") < later));
  CHECK((Symbol::fromBits(later.bits()) == later));
}

TEST_CASE("stored hashes never change") { CHECK(hashBytes("") == 0x2D06800538D394C2U); }

TEST_CASE("a chain too long for any stack is freed") {
  constexpr int kLength = 10'000'000;
  int freed = 0;
  {
    Ref<Link> chain;
    for (int index = 0; index < kLength; ++index) {
      chain = make<Link>(std::move(chain), freed);
    }
  }
  CHECK(freed == kLength);
}

TEST_CASE("every version of a persistent map stays as it was") {
  Random random(2);
  std::vector<std::pair<PersistentMap<int, int>, std::map<int, int>>> versions(1);
  for (int round = 0; round < 300; ++round) {
    auto [map, model] = random.pick(versions);
    for (int update = 0; update < 20; ++update) {
      const auto key = static_cast<int>(random.below(100));
      if (random.oneIn(3)) {
        map.erase(key);
        model.erase(key);
      } else {
        map.set(key, round);
        model[key] = round;
      }
    }
    versions.emplace_back(map, model);
  }
  for (const auto& [map, model] : versions) {
    REQUIRE(contentsOf(map) == model);
  }
}

TEST_CASE("a persistent map stays balanced under sorted keys") {
  static int comparisons = 0;
  struct Counting {
    auto operator()(int a, int b) const {
      ++comparisons;
      return a <=> b;
    }
  };
  PersistentMap<int, int, Counting> map;
  for (int key = 0; key < 4096; ++key) {
    map.set(key, key);
  }
  comparisons = 0;
  CHECK(*map.find(4095) == 4095);
  CHECK(comparisons <= 24);
}

}  // namespace semlab
