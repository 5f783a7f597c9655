#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/step/machine.hpp"
#include "strata/run/search.hpp"

namespace semlab::strata {

/// One run of a procedure on concrete values. The chooser settles all that is open; where it leaves
/// that to chance, a search has made sure that later assumptions will hold.
class ProcedureRun final : public MachineOf<ProcedureRun>, private World {
 public:
  /// `sources` takes the values that a chooser gives as text.
  ProcedureRun(const Entry& entry, Sources& sources, Budget& budget,
               std::shared_ptr<Oracle> oracle);

  /// Makes chance follow a plan that is already known.
  void follow(Plan plan) { ahead_ = SearchResult{std::move(plan), true}; }
  void hidePremises() { machine_.showsPremises = false; }
  bool hasFailedAt(const Site& site) const { return failedSites_.contains(site); }

  template <class O>
  bool proceed(Chooser& chooser, O& observer) {
    chooser_ = &chooser;
    try {
      if constexpr (O::kWatching) {
        machine_.step(observer);
      } else {
        runToEnd();
      }
    } catch (const Blocked& blocked) {
      blockedAt_ = blocked.assumption;
    }
    return blockedAt_ == nullptr && !machine_.state.finished();
  }
  Doc configuration() const override { return show(machine_.state); }
  void conclude(Report& report) override;
  void concludeEarly(Report& report) override;

 private:
  void runToEnd();

  bool branch(const Statement& statement, const Term& guard) override;
  Term arbitrary(const Variable& variable, const Type& type) override;
  Term settle(const Term& open) override;
  bool holds(const Term& open, const Site& site) override;
  bool admit(const Term& open) override;
  void fail(const Site& site, FunctionRef<std::string()> message) override;

  bool choose(std::string_view what, FunctionRef<std::string(bool)> describe,
              FunctionRef<bool(Random&)> draw);
  /// Null if the chooser leaves it open.
  Term chooseValue(const std::string& what, const Type& type, FunctionRef<Term(Random&)> draw);
  Term readValue(const std::string& text, const Type& type);
  bool decide(const Term& open);
  const Plan& plan(Random& random);
  const Event* plannedEvent(Random& random);
  Term plannedValue(const Term& open, Random& random);

  StatementMachine machine_;
  Sources& sources_;
  Budget& budget_;
  std::shared_ptr<Oracle> oracle_;
  Chooser* chooser_ = nullptr;

  bool needsSearch_;
  std::optional<SearchResult> ahead_;
  std::vector<Event> events_;
  PathCondition path_;
  std::set<Site> failedSites_;
  std::vector<Diagnostic> failures_;
  const Phrase* blockedAt_ = nullptr;
};

/// The decisions of a run that follows `plan`, if it does fail at `site`.
std::optional<Script> witnessOf(Plan plan, const Site& site, const Entry& entry, Budget& budget,
                                smt::Solver& solver);

/// The sentence for a run that a false assumption has ended.
Diagnostic describeBlocked(const Phrase& assumption);

}  // namespace semlab::strata
