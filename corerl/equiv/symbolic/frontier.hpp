#pragma once

#include <map>
#include <memory>
#include <optional>

#include "corerl/equiv/symbolic/path.hpp"
#include "corerl/equiv/symbolic/solvers.hpp"

namespace semlab::corerl::equiv {

/// The branches that no path has taken yet. It asks the solver for values that take them.
class Frontier {
 public:
  /// A hard query and a long path each count as several `queries`.
  Frontier(Solvers& solvers, std::uint64_t queries) : solvers_(solvers), queriesLeft_(queries) {}

  /// Adds the other ways at each decision from `first` on. Those from `firstUrgent` on go first.
  void add(Trail trail, std::size_t first, std::size_t firstUrgent);
  /// Nothing if no branch is left that some input takes, or if the solver's allowance is spent.
  std::optional<Plan> next();
  /// Whether every branch that `next` passed over is one that no input takes.
  bool hasLostNothing() const { return lost_ == 0; }

 private:
  struct Branch {
    std::shared_ptr<const Trail> trail;
    std::size_t decision;
    std::int64_t choice;
  };
  /// How many like it came before, then the order of arrival.
  using Priority = std::pair<std::size_t, std::size_t>;

  std::optional<std::vector<Rational>> solve(const Trail& trail, const Trail::Decision& decision);
  void pay(std::uint64_t queries);

  Solvers& solvers_;
  std::uint64_t queriesLeft_;
  std::map<Priority, Branch> branches_;
  std::map<std::pair<const void*, std::int64_t>, std::size_t> timesQueued_;
  std::size_t arrivals_ = 0;
  std::size_t lost_ = 0;
};

}  // namespace semlab::corerl::equiv
