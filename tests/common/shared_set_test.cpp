#include <catch2/catch.hpp>
#include <set>
#include <string>
#include <vector>

#include "common/explore/intern_table.hpp"
#include "common/system/threads.hpp"

namespace semlab {

TEST_CASE("a shared set tells items with one hash apart") {
  SharedSet<int> set;
  const auto intern = [&](int item) {
    return set.intern(7, [item](int known) { return known == item; }, [item] { return item; });
  };
  for (int round = 0; round < 2; ++round) {
    for (int item = 0; item < 100; ++item) {
      REQUIRE(intern(item) == static_cast<SharedSet<int>::Id>(item));
    }
  }
  CHECK(set.size() == 100);
  CHECK_FALSE(set.find(7, [](int known) { return known == 100; }));
}

TEST_CASE("threads agree on the numbers of an intern table", "[threads]") {
  constexpr std::size_t kKeys = 20'000;
  constexpr std::size_t kTasks = 4;
  InternTable<std::size_t> table;
  std::vector<std::vector<std::uint32_t>> numbers(kTasks);
  Workers(kTasks).forEach(kTasks, [&](std::size_t /*worker*/, std::size_t task) {
    for (std::size_t key = 0; key < kKeys; ++key) {
      numbers[task].push_back(table.intern(std::to_string(key), [key] { return key; }));
    }
  });
  CHECK(table.size() == kKeys);
  CHECK(std::set(numbers.begin(), numbers.end()).size() == 1);
  for (std::size_t key = 0; key < kKeys; key += 97) {
    REQUIRE(table[numbers[0][key]] == key);
    REQUIRE(table.key(numbers[0][key]) == std::to_string(key));
  }
}

}  // namespace semlab
