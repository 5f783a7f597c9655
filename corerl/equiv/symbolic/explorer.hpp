#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>

#include "corerl/equiv/concrete/bench.hpp"
#include "corerl/equiv/inputs/domain.hpp"
#include "corerl/equiv/inputs/generator.hpp"
#include "corerl/equiv/symbolic/frontier.hpp"
#include "corerl/equiv/symbolic/models.hpp"

namespace semlab::corerl::equiv {

/// Runs both sides of a pairing concolically, path after path. It stays on one thread.
class Explorer {
 public:
  struct Allowance {
    std::uint64_t paths;  ///< For each of the two searches.
    std::function<void(std::uint64_t followed)> onProgress;
  };

  Explorer(const Pairing& pairing, const Type& arguments, Bench& machines, const Budget& budget,
           Allowance allowance);

  /// Whether the sides agree on every path, given that their recursive calls do. That is then
  /// proved of those functions in turn, so the whole is an induction on the depth of calls. Only
  /// the first call does the work.
  bool agreesInLockstep();
  /// Whether they agree on every path, with recursion followed. `tryInput` gets an example of each
  /// path, and ends the search by returning false.
  bool search(Generator& generator, FunctionRef<bool(Term)> tryInput);

  /// Whether a query was ended by the clock, so that another machine might get further.
  bool hasTimedOut() const { return solvers_.hasTimedOut(); }

 private:
  /// That two functions agree on all arguments of a type.
  struct Claim {
    std::array<Side, 2> sides;
    const Type* arguments;
  };
  using PathVisitor = FunctionRef<bool(Value* input, bool agreed)>;

  bool proveInLockstep();
  bool explore(const Claim& claim, Mode mode, PathVisitor keepGoing);
  bool agreeOn(const Claim& claim, const Theory& theory, Value* input, std::size_t& firstOfResults);
  Symbol hypothesisFor(const Claim& claim, Store& store, std::size_t side, Callee callee,
                       const ValueList& arguments);
  const Definition* counterpartOf(std::size_t side, const Definition& definition) const;
  void requireLemma(const std::array<const Definition*, 2>& functions);

  const Pairing& pairing_;
  Bench& machines_;
  Budget budget_;
  Allowance allowance_;
  std::uint64_t followed_ = 0;
  std::optional<bool> agreesInLockstep_;
  std::deque<Claim> claims_;  // The pairing's own, then the lemmas that it needs.
  std::deque<Domain> lemmaDomains_;
  std::array<Fingerprints, 2> fingerprints_;
  AtomCodes atoms_;
  Solvers solvers_;
};

}  // namespace semlab::corerl::equiv
