#pragma once

#include "common/report/report.hpp"
#include "ivy/semantics/executor.hpp"

namespace semlab::ivy {

/// What went wrong or cut a run short, ready to be reported.
struct Ending {
  Span span;
  std::string message;
  std::optional<Reason> reason;  ///< Without one, the program has definitely failed.

  void addTo(Report& report) const;
};

/// The rules for whole models, over an Executor: initial states, calls by the environment, and
/// invariants. Runs, rehearsals and explorations all make their choices through these.
class Protocol : public Executor {
 public:
  Protocol(const Universe& universe, Budget& budget);

  /// Empties the store and chooses each cell under the axioms. Returns an axiom that is then false.
  const Claim* chooseBackground();
  /// Whether states are whole valuations. In a fragment that is only a trace, what it never
  /// assigns stays without a value.
  bool hasWholeStates() const { return wholeStates_; }
  /// Chooses what `start` has left arbitrary.
  void completeState();
  /// Chooses an exported action and its arguments. Someone who steps by hand is offered only the
  /// actions that `isEnabled`.
  Term chooseCall(FunctionRef<bool(std::uint64_t)> isEnabled = {});
  /// `connect(client1, server1)`.
  std::string describeCall(const Term& call) const;

  /// What has to hold in every state: the invariants, and the properties not taken on trust.
  const std::vector<const Claim*>& claims() const { return claims_; }
  const Claim* brokenClaim();

  /// Explains a claim that `brokenClaim` has just returned. `when` is "initially" or "after …".
  Ending explain(const Claim& claim, std::string_view when);
  /// Explains an outcome other than Done and Undone. `where` is empty or " in …".
  Ending explainOutcome(std::string_view where);

 private:
  Ending failure(Span span, const std::string& what, const Term& formula, std::string_view when);

  std::vector<Cell> background_;
  std::vector<const Claim*> axioms_;
  std::vector<const Claim*> claims_;
  bool wholeStates_;
};

/// Says that the axioms, or what the initialisers assume, leave no initial state in `universe`.
Ending noInitialState(const Universe& universe, const Budget& budget);

/// Refuses a program whose states are constrained by something that has no meaning here.
void refuseGaps(const Core& core);

}  // namespace semlab::ivy
