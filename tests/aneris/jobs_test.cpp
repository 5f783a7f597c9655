#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "common/render/json.hpp"
#include "tests/aneris/generators.hpp"
#include "tests/aneris/support.hpp"

namespace semlab::aneris {
namespace {

/// Three threads that add to a list without a lock, so that new values and cells keep coming.
const std::string kRacingLists = R"(
    let log = ref None in
    let rec add name n =
      if n = 0 then () else (log <- Some (ref (name ++ i2s n), !log); add name (n - 1)) in
    let rec read l = match l with None => "" | Some (cell, rest) => !cell ++ read rest end in
    fork { add "a" 2 }; fork { add "b" 2 }; add "c" 2; read !log)";

/// The main thread asks each node for its vote, and tells each the count.
std::string poll(int voters) {
  std::string nodes;
  std::string questions;
  std::string answers;
  for (int number = 0; number < voters; ++number) {
    const std::string ip = fmt::format("n{}", number);
    nodes += node(ip, R"(next s; sendto s (i2s (rand 2)) me; sendto s (next s ++ "!") me)");
    questions += fmt::format(R"(sendto s "vote" (makeaddress "{}" 1); )", ip);
    answers += fmt::format(R"(sendto s (i2s (len votes)) (makeaddress "{}" 1); )", ip);
  }
  return fmt::format(R"({}{}{}{}let votes = ""{} in {}{}votes)", kNext, kBound, nodes, questions,
                     repeated(" ++ next s", voters), answers, repeated("next s; ", voters));
}

/// Nodes that never run out of new states, so that forecasts use up their allowance.
std::string endlessCounters() {
  const std::string counter =
      R"((rec count n = sendto s (i2s n) me; next s; count (2 * n + rand 2)) 1)";
  return kNext + kBound + node("a", counter) + node("b", counter) + node("c", counter) +
         R"((rec answer _ = match receivefrom s with
               None => () | Some (_, sender) => sendto s "more" sender; answer () end) ())";
}

Report exploreWith(int jobs, const Case& each) {
  Options options = each.options;
  options.add("jobs", std::to_string(jobs));
  options.add("timeout", "600");
  return exploreText(each.program, options);
}

}  // namespace

TEST_CASE("a report does not depend on the number of jobs", "[threads]") {
  const std::vector<Case> cases{
      {kRacingLists, "ok…"},
      {kRacingLists,
       "failed: the main thread returns…",
       {{"post", R"(let most = "a1a2b1b2c1c2" in fun text -> len text < len most)"}}},
      {poll(6), "ok…", {{"protocol", R"(system:1=fun (text, _) -> text <> "?")"}}},
      {poll(6),
       "failed: the main thread returns…",
       {{"post", R"(fun votes -> votes <> "010101")"}}},
      {poll(2),
       "failed: the main thread waits for ever…",
       {{"drop", "true"}, {"duplicate", "1"}, {"fail-on-deadlock", "true"}}},
      {poll(2), "ok…", {{"no-reduction", "true"}}},
      {endlessCounters(),
       "inconclusive (limit): stopped at 20000 states…",
       {{"max-states", "20000"}}},
  };
  for (const Case& each : cases) {
    INFO(each.program);
    const Report alone = exploreWith(1, each);
    expectSummary(test::summary(alone), each.expected);
    CHECK(alone.states > 2000U);
    for (const int jobs : {2, 5}) {
      const Report together = exploreWith(jobs, each);
      CHECK(reportAsJson(together) == reportAsJson(alone));
      CHECK(together.witness.value_or(Script{}).decisions ==
            alone.witness.value_or(Script{}).decisions);
    }
  }
}

TEST_CASE("generated systems get the same report from one job and from three", "[threads]") {
  int large = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    Random random(seed);
    const Case each{
        concurrentProgram(random, 18), "", {{"duplicate", "1"}, {"max-states", "4000"}}};
    INFO(each.program);
    const Report alone = exploreWith(1, each);
    if (alone.states > 2000U) {
      REQUIRE(reportAsJson(exploreWith(3, each)) == reportAsJson(alone));
      ++large;
    }
  }
  CHECK(large > 3);
}

TEST_CASE("each transition has all the fuel, whatever the search has remembered") {
  const std::string slow = "rand 2; (rec down n = if n = 0 then 0 else down (n - 1)) 100";
  const std::string program = fmt::format(R"(start "a" ({0}); start "b" ({0}); {0})", slow);
  CHECK(test::summary(exploreText(program, {{"fuel", "500"}})) == "ok: {0}");
  expectSummary(test::summary(exploreText(program, {{"fuel", "300"}})),
                "inconclusive (limit): stopped after 300 steps…");
}

}  // namespace semlab::aneris
