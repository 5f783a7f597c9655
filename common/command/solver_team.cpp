#include "common/command/solver_team.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

namespace semlab {
namespace {

/// Each batch starts Z3 and tells it what its queries share, so their number must not grow.
constexpr std::size_t kMostBatches = 32;
/// Starting Z3 takes about as long as this many easy queries.
constexpr std::size_t kQueriesWorthOneSolver = 24;

}  // namespace

SolverTeam::SolverTeam(const Context& context)
    : context_(context), size_(std::min(context.jobs(), kMostBatches)) {}

void SolverTeam::forEach(std::size_t parts, bool spread, std::size_t queries,
                         FunctionRef<void(std::size_t, std::size_t)> work) {
  if (stopped_) {
    return;
  }
  announced_ = 0;
  queries_ = queries;
  pace_ = Pace();
  try {
    if (spread && parts > 1) {
      if (!workers_) {
        workers_.emplace(size_);
      }
      return workers_->forEach(parts, work);
    }
    for (std::size_t index = 0; index < parts; ++index) {
      work(0, index);
    }
  } catch (const Inconclusive& why) {
    stopped_ = why;
  }
}

void SolverTeam::run(std::size_t queries, std::size_t leastBatch,
                     FunctionRef<void(const Batch&)> ask) {
  const std::size_t batches =
      queries == 0 ? 0 : std::clamp<std::size_t>(queries / leastBatch, 1, kMostBatches);
  forEach(batches, true, queries, [&](std::size_t worker, std::size_t index) {
    smt::Solver own;
    ask({worker, index * queries / batches, (index + 1) * queries / batches,
         index == 0 ? resident_ : own});
  });
}

void SolverTeam::shareOut(std::size_t tasks, std::size_t queries,
                          FunctionRef<void(std::size_t, smt::Solver&)> ask) {
  // The resident solver will be asked for models, so it takes all of the tasks or none.
  const bool spread = queries > kQueriesWorthOneSolver;
  std::deque<smt::Solver> solvers(size_);
  forEach(tasks, spread, queries, [&](std::size_t worker, std::size_t index) {
    smt::Solver& solver = spread ? solvers[worker] : resident_;
    ask(index, solver);
    solver.reset();
  });
}

void SolverTeam::announce(std::string_view name) {
  Budget(context_.budget).poll();
  const std::lock_guard lock(progressMutex_);
  const std::string pace = announced_ > 0 ? "; " + pace_.after(announced_, "queries") : "";
  context_.progress(fmt::format("query {} of {}: {}{}", ++announced_, queries_, name, pace));
}

}  // namespace semlab
