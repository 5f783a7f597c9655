#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/explore/state_space.hpp"
#include "strata/explore/codec.hpp"
#include "strata/run/oracle.hpp"

// A state is a configuration just after a choice, or at the head of a loop. Arbitrary values stay
// unknowns, so that Z3 decides each branch and check for all of them at once. At the head of a loop
// and at the end they are enumerated, so that equal states can be recognised.
namespace semlab::strata {

/// The steps from one state to the next, under one combination of choices.
struct Move {
  std::optional<std::string> next;
  std::optional<std::string> outcome;
  std::optional<std::pair<Site, Diagnostic>> failure;
  std::optional<Inconclusive> gap;
  const Phrase* blockedAt = nullptr;
  std::vector<bool> ways;  ///< Of all its branches, free or not.
  std::string label;       ///< What was chosen.
};

/// Drives the machine from state to state, on one thread.
class MoveMaker final : private World {
 public:
  /// Of a term that can have more values than `sampleSize`, that many are tried.
  MoveMaker(const Entry& entry, std::size_t sampleSize, TermNumbers::Shared& terms);

  /// Only before the first move.
  std::string initial() { return codec_.pack(machine_.state, {}); }
  /// Stops when `visit` returns false.
  void forEachMove(State state, const Budget& budget, FunctionRef<bool(const Move&)> visit);
  Doc show(State state);
  /// From now on, the moves from a state do not depend on which states came before it.
  void sampleRepeatably();

 private:
  void makeMove();
  void enumerate(const Variable& variable);
  Footprint footprintOfStore() const;
  std::vector<Term> liveFacts() const;
  Span place() const;
  void note(const std::string& choice);

  bool branch(const Statement& statement, const Term& guard) override;
  Term arbitrary(const Variable& variable, const Type& type) override;
  Term settle(const Term& open) override;
  bool holds(const Term& open, const Site& site) override;
  bool admit(const Term& open) override;
  void fail(const Site& site, FunctionRef<std::string()> message) override;

  Budget budget_;
  StatementMachine machine_;
  smt::Solver solver_;
  std::optional<Oracle> oracle_;
  std::size_t sampleSize_;
  StateCodec codec_;

  // The move that is being made.
  ExhaustiveChooser chooser_;
  Move move_;
  PathCondition path_;
  std::optional<std::set<std::uint32_t>> usedUnknowns_;
};

}  // namespace semlab::strata
