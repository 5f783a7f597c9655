#pragma once

#include "ivy/link/view.hpp"

namespace semlab::ivy {

/// Who answers for the preconditions of a call.
enum class Caller {
  Inside,   ///< Code that the isolate verifies.
  Outside,  ///< The environment, or code that another isolate verifies.
};

/// Which assertions of one routine an isolate checks; it assumes the others.
struct Duties {
  bool preconditions = true;   ///< `require`
  bool assertions = true;      ///< `assert`, and the clauses of a loop
  bool postconditions = true;  ///< `ensure`

  bool checks(Assertion::Word word) const;
};

/// The assume-guarantee rules, for the body or one monitor of `procedure`.
Duties dutiesIn(const Model& model, const View& view, const Procedure& procedure,
                const Routine& routine, Caller caller);

/// Whose code `routine` is.
Caller callerIn(const View& view, const Routine& routine);

/// The body or one monitor of an action, as it runs for one kind of caller.
struct Running {
  ActionId action = kNone;
  const Routine* routine = nullptr;
  Caller caller = Caller::Inside;
};

/// Who answers for a call of `callee` that is made there. A body answers for its own calls. What a
/// monitor calls in its own isolate is part of the contract, so it falls to the action's caller,
/// unless the callee's body is private.
Caller callerOnward(const Model& model, const View& view, Running from, ActionId callee);

/// The actions through which the environment or hidden code can enter what `view` sees.
std::vector<ActionId> entryPoints(const Model& model, const View& view);

/// Puts the properties of a `specification` after all others of their object, whose
/// implementation they may rest on.
std::vector<const NamedClaim*> inOrderOfProof(const Model& model);

/// Of the actions that `view` sees declared, those that are exported or that hidden code calls.
std::set<ActionId> boundaryOf(const Model& model, const View& view);

}  // namespace semlab::ivy
