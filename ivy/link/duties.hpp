#pragma once

#include "ivy/link/directory.hpp"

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

/// Whether any isolate passes `test`, of those that could have a duty in `routine` when `caller`
/// calls `procedure`. The caller is null for the environment.
bool anyAnswerable(const Directory& directory, const Procedure& procedure, const Routine& routine,
                   const Routine* caller, FunctionRef<bool(const View&)> test);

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
Caller callerOnward(const Directory& directory, const View& view, Running from, ActionId callee);

/// The actions through which the environment or hidden code can enter what `view` sees.
std::vector<ActionId> entryPoints(const Directory& directory, const View& view,
                                  const Contents& contents);

/// Whether `view` sees the action declared, and it is exported or hidden code calls it.
bool isOnBoundary(const Directory& directory, const View& view, ActionId id);

}  // namespace semlab::ivy
