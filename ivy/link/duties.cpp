#include "ivy/link/duties.hpp"

#include <algorithm>
#include <numeric>

namespace semlab::ivy {
namespace {

bool isExported(const Model& model, const Procedure& procedure) {
  return std::any_of(model.exports.begin(), model.exports.end(),
                     [&](ActionId id) { return &model.procedures[id] == &procedure; });
}

/// Ivy 1.6 without isolates makes one version of an action, for all its callers.
bool hasOneVersion(const Model& model) { return model.dialect.minor < 7 && model.isolates.empty(); }

Duties dutiesInBody(const Model& model, const View& view, const Procedure& procedure,
                    Caller caller) {
  const auto delegate = model.delegates.find(procedure.name);
  const bool delegated = delegate != model.delegates.end() && delegate->second.empty();
  const bool inside = caller == Caller::Inside;
  const bool owed = delegated ? inside : view.verifies(procedure.body.name);
  return {.preconditions = inside, .assertions = owed, .postconditions = owed};
}

Duties dutiesInMonitor(const Model& model, const View& view, const Procedure& procedure,
                       const Routine& monitor, Caller caller) {
  const auto delegate = model.delegates.find(monitor.name);
  const bool delegatedHere = delegate != model.delegates.end() && !delegate->second.empty() &&
                             view.verifies(delegate->second);
  const bool ownsBody = view.verifies(procedure.body.name);
  const bool inside = caller == Caller::Inside;
  const bool ownsAssert = monitor.placement == tree::Placement::After
                              ? ownsBody
                              : inside && !(hasOneVersion(model) && isExported(model, procedure));
  return {.preconditions = inside,
          .assertions = ownsAssert || delegatedHere,
          .postconditions = ownsBody || (inside && view.verifies(monitor.name))};
}

}  // namespace

bool Duties::checks(Assertion::Word word) const {
  switch (word) {
    case Assertion::Word::Require: return preconditions;
    case Assertion::Word::Ensure: return postconditions;
    default: return assertions;
  }
}

Duties dutiesIn(const Model& model, const View& view, const Procedure& procedure,
                const Routine& routine, Caller caller) {
  return &routine == &procedure.body ? dutiesInBody(model, view, procedure, caller)
                                     : dutiesInMonitor(model, view, procedure, routine, caller);
}

bool anyAnswerable(const Directory& directory, const Procedure& procedure, const Routine& routine,
                   const Routine* caller, FunctionRef<bool(const View&)> test) {
  const auto& delegates = directory.model().delegates;
  const auto delegate = delegates.find(routine.name);
  return directory.isolateAround(procedure.body.name, test) != nullptr ||
         (caller != nullptr && directory.isolateAround(caller->name, test) != nullptr) ||
         (delegate != delegates.end() &&
          directory.isolateAround(delegate->second, test) != nullptr);
}

Caller callerIn(const View& view, const Routine& routine) {
  return view.verifies(routine.name) ? Caller::Inside : Caller::Outside;
}

Caller callerOnward(const Directory& directory, const View& view, Running from, ActionId callee) {
  const Model& model = directory.model();
  const Caller own = callerIn(view, *from.routine);
  if (from.routine == &model.procedures[from.action].body || hasOneVersion(model)) {
    return own;
  }
  const std::string& target = model.procedures[callee].body.name;
  if (from.caller == Caller::Inside) {
    return view.isWhole() || view.verifies(target) ? own : Caller::Inside;
  }
  const auto ownsBoth = [&](const View& isolate) {
    return isolate.verifies(from.routine->name) && isolate.verifies(target);
  };
  const bool passesOn =
      !model.hidden.contains(target) &&
      (view.isWhole() ? directory.isolateAround(target, ownsBoth) != nullptr : ownsBoth(view));
  return passesOn ? Caller::Outside : own;
}

std::vector<ActionId> entryPoints(const Directory& directory, const View& view,
                                  const Contents& contents) {
  const Model& model = directory.model();
  if (view.isWhole()) {
    std::vector<ActionId> entries = model.exports;
    // In 1.6, a file with no `export`, `after init` or isolate exports every action.
    const bool initialises = !model.initialisers.empty() &&
                             model.initialisers.back().placement == tree::Placement::After;
    if (entries.empty() && !initialises && hasOneVersion(model)) {
      entries.resize(model.procedures.size());
      std::iota(entries.begin(), entries.end(), 0);
    }
    return entries;
  }
  std::map<std::size_t, ActionId> byCall;
  for (const ActionId id : contents.actions) {
    if (const std::optional<std::size_t> call = directory.callFromOutside(view, id)) {
      byCall[*call] = id;
    }
  }
  std::vector<ActionId> entries;
  entries.reserve(byCall.size());
  for (const auto& [call, id] : byCall) {
    entries.push_back(id);
  }
  return entries;
}

bool isOnBoundary(const Directory& directory, const View& view, ActionId id) {
  return view.sees(directory.model().procedures[id].name) &&
         directory.callFromOutside(view, id).has_value();
}

}  // namespace semlab::ivy
