#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/report/report.hpp"
#include "strata/semantics/world.hpp"
#include "strata/solver/footprint.hpp"

namespace semlab::strata {

/// A term, with what the user calls it.
struct Shown {
  std::string name;
  Term term;
};

/// What the obligations of one procedure or function have in common.
struct Unit {
  std::string subject;
  const Procedure* procedure = nullptr;
  const Function* function = nullptr;
  std::vector<Shown> inputs;
  /// Each holds under the conditions of its own branch. An obligation may use those before it.
  std::vector<Term> hypotheses;
  /// For each `if` and transfer, the unknown that says which way it goes.
  std::vector<std::pair<const Statement*, Term>> branches;
};

/// An obligation as a question to the solver: can `formula` be true together with the hypotheses?
/// If so, a cover passes and any other obligation fails.
struct Goal {
  Obligation obligation;
  const Unit* unit = nullptr;
  std::size_t hypothesisCount = 0;
  Term formula;

  std::string claim;  ///< What has to hold, in words.
  std::vector<Shown> shown;
  /// Where a run makes the same check, if it does.
  std::optional<Site> site;
  /// A loop or a call on the way was replaced by its invariants or its contract.
  bool abstracted = false;
  /// The `rec` group whose termination this is part of, if any.
  Symbol terminationOf;
  /// No obligation: it asks whether the preconditions can hold at all.
  bool isSanityCheck = false;

  std::span<const Term> hypotheses() const {
    return std::span(unit->hypotheses).first(hypothesisCount);
  }
  bool isCover() const { return obligation.kind == "cover"; }
};

/// The obligations of a module, in the order of its text.
struct Goals {
  /// Those that bear on `formulas`. Any other cannot help to prove them, but may keep Z3 from
  /// refuting them.
  std::vector<Term> axiomsAbout(std::span<const Term> formulas) const;
  std::vector<Term> allAxioms() const;
  /// The axioms, the hypotheses and the formula of a goal.
  std::vector<Term> formulasOf(const Goal& goal, bool withAllAxioms) const;

  std::vector<Formula> axioms;
  std::deque<Unit> units;
  std::vector<Goal> goals;
  /// Procedures for which no obligations could be made.
  std::vector<Inconclusive> gaps;
};

}  // namespace semlab::strata
