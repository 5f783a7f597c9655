#pragma once

#include <memory>

#include "common/step/budget.hpp"
#include "ivy/verify/symbolic_state.hpp"

namespace semlab::ivy {

/// Something that is known on the way through a passage.
struct Premise {
  Term formula;
  bool wasChecked = false;  ///< An assertion: later assertions may rely on it, invariants may not.
  bool isLemma = false;     ///< A property proved here, which follows from the other premises.
};

/// A formula to prove from the premises that come before it.
struct Goal {
  enum class Role { Property, Assertion, Invariant };

  Role role = Role::Property;
  std::string label;
  std::string noun;  ///< "precondition", "invariant", …
  Span span;
  Term formula;  ///< `true` if nothing that it mentions has changed since it was assumed.
  std::size_t premises = 0;
  std::shared_ptr<const Versions> state;
  std::optional<Gap> blockedBy;  ///< Why it cannot be decided at all.
  std::optional<Gap> doubt;      ///< Why a counterexample would not refute it.

  bool needsSolver() const { return !blockedBy && !formula.is(1); }
};

/// All runs of some code from any state, as formulas: each assignment defines a new version of its
/// symbol from the last, branches are merged, and loops are cut at their invariants.
struct Passage {
  enum class Of { Properties, Initialisers, Action };

  const Vocabulary& vocabulary;  ///< The program's, and then the versions.
  Of of = Of::Properties;
  const Action* action = nullptr;
  std::vector<Premise> premises;
  std::vector<Goal> goals;  ///< In the order of their premises, the invariants last.
  std::optional<Gap> gap;   ///< Code without a meaning, met on the way.

  /// How many of its goals need a solver.
  std::size_t countQueries() const;
};

/// The properties, the initialisers, and then each exported action.
std::size_t countPassages(const Core& core);
/// `vocabulary` begins as that of `core`, and takes the versions of all its passages.
Passage passageOf(const Core& core, std::size_t number, Vocabulary& vocabulary, Budget& budget);

}  // namespace semlab::ivy
