#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "strata/run/model_cache.hpp"
#include "strata/solver/footprint.hpp"
#include "strata/solver/prover.hpp"

namespace semlab::strata {

/// What a run has assumed or decided about its open terms. It is always satisfiable, and cheap to
/// copy.
class PathCondition {
 public:
  PathCondition() = default;
  explicit PathCondition(const std::vector<Term>& facts);

  void add(const Term& fact);
  std::vector<const Formula*> formulas() const;
  std::vector<Term> terms() const;
  /// The unknowns that it says something of.
  std::set<std::uint32_t> unknowns() const;

 private:
  PersistentMap<Term, std::shared_ptr<const Formula>, TermOrder> facts_;
};

/// Answers the questions of a run about open terms, given the axioms and a path condition.
class Oracle {
 public:
  /// Some values of a term, in order, and whether it can have no others.
  struct Range {
    std::vector<Term> values;
    bool complete = false;
  };

  /// Which values Z3 picks depends on all that it was asked before.
  enum class Sampling {
    Cheap,
    Repeatable,  ///< A sample depends on its question alone, since a new Z3 takes it.
  };

  /// With a solver of its own.
  Oracle(const Module& module, Budget& budget) : Oracle(module, budget, ownSolver_) {}
  Oracle(const Module& module, Budget& budget, smt::Solver& solver,
         Sampling sampling = Sampling::Cheap);

  /// Starts one of many runs. What `valuesOf` gives it does not depend on the others.
  void beginRun();

  /// Nothing if Z3 cannot tell.
  std::optional<bool> canHold(const PathCondition& path, const Term& condition);
  /// Values that the terms can have together. One that Z3 does not supply is a null term.
  std::vector<Term> valuesOf(const PathCondition& path, const std::vector<Term>& terms);
  Range rangeOf(const PathCondition& path, const Term& term, std::size_t limit);

  Term negation(const Term& condition) const { return factory_.negation(condition); }
  /// For a question that `canHold` could not answer.
  Inconclusive cannotDecide(const Term& condition, Span where) const;
  Inconclusive cannotDecide(const Term& condition) const {
    return cannotDecide(condition, condition->span);
  }

 private:
  Attempt attemptWith(Encoding encoding);
  std::vector<Term> factsAbout(const PathCondition& path, Footprint& reach) const;
  Range enumerate(Prover& prover, const Query& query, std::size_t limit);
  smt::Answer check(std::vector<Term> facts, const Term& condition, Encoding encoding);

  const Factory& factory_;
  Budget& budget_;
  Sampling sampling_;
  smt::Solver ownSolver_;
  Prover prover_;
  std::vector<Formula> axioms_;
  std::map<Encoding, QuestionMemo<Finding>> answers_;
  QuestionMemo<Range> ranges_;
  std::optional<ModelCache> models_;
  std::string whyUnknown_;
};

}  // namespace semlab::strata
