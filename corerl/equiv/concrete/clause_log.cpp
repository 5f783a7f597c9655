#include "corerl/equiv/concrete/clause_log.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxTrail = 4096;

}  // namespace

ClauseLog::ClauseLog(const Reach& reach) : counts_(reach.clauses.size()) {
  for (const Reach::PlacedClause& placed : reach.clauses) {
    indices_.emplace(placed.clause, indices_.size());
  }
}

void ClauseLog::took(const Clause& clause) {
  const auto found = indices_.find(&clause);
  if (found == indices_.end()) {
    return;
  }
  if (counts_[found->second]++ == 0) {
    taken_.push_back(found->second);
  }
  if (trail_.size() < kMaxTrail) {
    trail_.push_back(found->second);
  }
}

void ClauseLog::clear() {
  for (const std::uint32_t clause : taken_) {
    counts_[clause] = 0;
  }
  taken_.clear();
  trail_.clear();
}

}  // namespace semlab::corerl::equiv
