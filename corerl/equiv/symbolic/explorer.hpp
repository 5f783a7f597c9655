#pragma once

#include <array>
#include <cstdint>
#include <deque>

#include "corerl/equiv/concrete/bench.hpp"
#include "corerl/equiv/inputs/domain.hpp"
#include "corerl/equiv/inputs/generator.hpp"
#include "corerl/equiv/symbolic/frontier.hpp"
#include "corerl/equiv/symbolic/models.hpp"

namespace semlab::corerl::equiv {

/// Runs both sides of a pairing concolically, path after path. It stays on one thread.
class Explorer {
 public:
  /// `paths` bounds each of the two searches.
  Explorer(const Pairing& pairing, const Type& arguments, Bench& machines, const Budget& budget,
           std::uint64_t paths);

  /// Whether the sides agree on every path, given that their recursive calls do. That is then
  /// proved of those functions in turn, so the whole is an induction on the depth of calls.
  bool proveInLockstep();
  /// Whether they agree on every path, with recursion followed. `tryInput` gets an example of each
  /// path, made in `heap`, and ends the search by returning false.
  bool search(Generator& generator, Heap& heap, FunctionRef<bool(Term)> tryInput);

  std::uint64_t pathsFollowed() const { return followed_; }

 private:
  /// That two functions agree on all arguments of a type.
  struct Claim {
    std::array<Side, 2> sides;
    const Type* arguments;
  };
  using PathVisitor = FunctionRef<bool(Value* input, bool agreed)>;

  bool explore(const Claim& claim, Mode mode, PathVisitor keepGoing);
  bool agreeOn(const Claim& claim, const Theory& theory, Value* input, std::size_t& firstOfResults);
  Symbol hypothesisFor(const Claim& claim, Store& store, std::size_t side, Callee callee,
                       const ValueList& arguments);
  const Definition* counterpartOf(std::size_t side, const Definition& definition) const;
  void requireLemma(const std::array<const Definition*, 2>& functions);

  const Pairing& pairing_;
  Bench& machines_;
  Budget budget_;
  std::uint64_t allowance_;
  std::uint64_t followed_ = 0;
  std::deque<Claim> claims_;  // The pairing's own, then the lemmas that it needs.
  std::deque<Domain> lemmaDomains_;
  std::array<Fingerprints, 2> fingerprints_;
  AtomCodes atoms_;
  Solvers solvers_;
};

}  // namespace semlab::corerl::equiv
