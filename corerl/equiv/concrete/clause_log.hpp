#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "corerl/equiv/code/walk.hpp"
#include "corerl/semantics/machine.hpp"

namespace semlab::corerl::equiv {

/// Notes which clauses of a Reach a run takes, by their index there.
class ClauseLog final : public Watcher {
 public:
  explicit ClauseLog(const Reach& reach);

  void took(const Clause& clause) override;
  void clear();

  /// The first clauses taken, in order.
  const std::vector<std::uint32_t>& trail() const { return trail_; }
  /// Each clause that was taken, once.
  const std::vector<std::uint32_t>& taken() const { return taken_; }
  std::uint32_t timesTaken(std::uint32_t clause) const { return counts_[clause]; }

 private:
  std::unordered_map<const Clause*, std::uint32_t> indices_;
  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> taken_;
  std::vector<std::uint32_t> trail_;
};

}  // namespace semlab::corerl::equiv
