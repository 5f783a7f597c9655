#include "common/command/solver_team.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab {
namespace {

/// Each batch starts Z3 and tells it what its queries share, so their number must not grow.
constexpr std::size_t kMostBatches = 32;

}  // namespace

SolverTeam::SolverTeam(const Context& context)
    : context_(context), size_(std::min(context.jobs(), kMostBatches)) {}

void SolverTeam::run(std::size_t queries, std::size_t leastBatch,
                     FunctionRef<void(const Batch&)> ask) {
  if (stopped_ || queries == 0) {
    return;
  }
  announced_ = 0;
  queries_ = queries;
  const std::size_t batches = std::clamp<std::size_t>(queries / leastBatch, 1, kMostBatches);
  const auto askBatch = [&](std::size_t worker, std::size_t index) {
    smt::Solver own;
    ask({worker, index * queries / batches, (index + 1) * queries / batches,
         index == 0 ? resident_ : own});
  };
  try {
    if (batches == 1) {
      return askBatch(0, 0);
    }
    if (!workers_) {
      workers_.emplace(size_);
    }
    workers_->forEach(batches, askBatch);
  } catch (const Inconclusive& why) {
    stopped_ = why;
  }
}

void SolverTeam::announce(std::string_view name) {
  Budget(context_.budget).poll();
  const std::lock_guard lock(progressMutex_);
  context_.progress(fmt::format("query {} of {}: {}", ++announced_, queries_, name));
}

}  // namespace semlab
