#include "common/command/solver_team.hpp"

#include <catch2/catch.hpp>
#include <set>

namespace semlab {
namespace {

TEST_CASE("a team keeps the solver that finds models out of the tasks that threads share",
          "[threads]") {
  const Context context(Command::Verify, {{"jobs", "3"}});
  SolverTeam team(context);
  const smt::Solver* resident = nullptr;
  team.run(1, 1, [&](const SolverTeam::Batch& batch) { resident = &batch.solver; });
  const auto solversFor = [&](std::size_t queries) {
    std::vector<const smt::Solver*> used(50);
    team.shareOut(used.size(), queries,
                  [&](std::size_t task, smt::Solver& solver) { used[task] = &solver; });
    return std::set(used.begin(), used.end());
  };
  CHECK(solversFor(3) == std::set{resident});
  const std::set<const smt::Solver*> many = solversFor(1000);
  CHECK(many.size() <= team.size());
  CHECK_FALSE(many.contains(resident));
  CHECK_FALSE(many.contains(nullptr));
}

TEST_CASE("a limit in one task stops a team for good") {
  const Context context(Command::Verify, {});
  SolverTeam team(context);
  std::vector<std::size_t> begun;
  const auto ask = [&](std::size_t task, smt::Solver& /*solver*/) {
    if (begun.emplace_back(task) == 1) {
      limitReached({}, "interrupted");
    }
  };
  team.shareOut(4, 4, ask);
  team.shareOut(4, 4, ask);
  CHECK(begun == std::vector<std::size_t>{0, 1});
  REQUIRE(team.stopped());
  CHECK(team.stopped()->diagnostic().message == "interrupted");
}

}  // namespace
}  // namespace semlab
