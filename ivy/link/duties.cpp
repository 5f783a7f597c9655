#include "ivy/link/duties.hpp"

#include <algorithm>
#include <numeric>

namespace semlab::ivy {
namespace {

bool isExported(const Model& model, const Procedure& procedure) {
  return std::any_of(model.exports.begin(), model.exports.end(),
                     [&](ActionId id) { return &model.procedures[id] == &procedure; });
}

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
  // Ivy 1.6 without isolates makes one version of an action, for all its callers.
  const bool oneVersion = model.dialect.minor < 7 && model.isolates.empty();
  const bool inside = caller == Caller::Inside;
  const bool ownsAssert = monitor.placement == tree::Placement::After
                              ? ownsBody
                              : inside && !(oneVersion && isExported(model, procedure));
  return {.preconditions = inside,
          .assertions = ownsAssert || delegatedHere,
          .postconditions = ownsBody || (inside && view.verifies(monitor.name))};
}

/// The actions that the environment calls, and those that code outside `view` calls.
std::vector<ActionId> calledFromOutside(const Model& model, const View& view) {
  std::vector<ActionId> called = model.exports;
  model.forEachRoutine([&](const Routine& routine) {
    if (view.sees(routine.name)) {
      return;
    }
    forEachSubterm(routine.body, [&](const Term& term) {
      if (term.kind == Kind::Call && std::count(called.begin(), called.end(), term.id) == 0) {
        called.push_back(term.id);
      }
    });
  });
  return called;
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

Caller callerIn(const View& view, const Routine& routine) {
  return view.verifies(routine.name) ? Caller::Inside : Caller::Outside;
}

std::vector<ActionId> entryPoints(const Model& model, const View& view) {
  if (view.isWhole()) {
    std::vector<ActionId> entries = model.exports;
    // In 1.6, a file with no `export`, `after init` or isolate exports every action.
    const bool initialises = !model.initialisers.empty() &&
                             model.initialisers.back().placement == tree::Placement::After;
    if (entries.empty() && !initialises && model.dialect.minor < 7 && model.isolates.empty()) {
      entries.resize(model.procedures.size());
      std::iota(entries.begin(), entries.end(), 0);
    }
    return entries;
  }
  std::vector<ActionId> entries = calledFromOutside(model, view);
  std::erase_if(entries, [&](ActionId id) {
    const Procedure& procedure = model.procedures[id];
    return !view.sees(procedure.body.name) &&
           std::none_of(procedure.monitors.begin(), procedure.monitors.end(),
                        [&](const Routine& monitor) { return view.sees(monitor.name); });
  });
  return entries;
}

std::set<ActionId> boundaryOf(const Model& model, const View& view) {
  std::set<ActionId> boundary;
  for (const ActionId id : calledFromOutside(model, view)) {
    if (view.sees(model.procedures[id].name)) {
      boundary.insert(id);
    }
  }
  return boundary;
}

}  // namespace semlab::ivy
