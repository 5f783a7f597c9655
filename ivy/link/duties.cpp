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

/// The actions that the environment calls, and those that code outside `view` calls.
std::vector<ActionId> calledFromOutside(const Model& model, const View& view) {
  std::vector<ActionId> called = model.exports;
  std::vector<bool> isListed(model.procedures.size());
  for (const ActionId id : called) {
    isListed[id] = true;
  }
  model.forEachRoutine([&](const Routine& routine) {
    if (view.sees(routine.name)) {
      return;
    }
    forEachSubterm(routine.body, [&](const Term& term) {
      if (term.kind == Kind::Call && !isListed[term.id]) {
        isListed[term.id] = true;
        called.push_back(term.id);
      }
    });
  });
  return called;
}

bool anyIsolate(const Model& model, FunctionRef<bool(const View&)> test) {
  const std::vector<View> isolates = View::isolates(model);
  return std::any_of(isolates.begin(), isolates.end(), test);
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

Caller callerOnward(const Model& model, const View& view, Running from, ActionId callee) {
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
  const bool passesOn = !model.hidden.contains(target) &&
                        (view.isWhole() ? anyIsolate(model, ownsBoth) : ownsBoth(view));
  return passesOn ? Caller::Outside : own;
}

std::vector<ActionId> entryPoints(const Model& model, const View& view) {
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
  std::vector<ActionId> entries = calledFromOutside(model, view);
  std::erase_if(entries, [&](ActionId id) {
    const Procedure& procedure = model.procedures[id];
    return !view.sees(procedure.body.name) &&
           std::none_of(procedure.monitors.begin(), procedure.monitors.end(),
                        [&](const Routine& monitor) { return view.sees(monitor.name); });
  });
  return entries;
}

std::vector<const NamedClaim*> inOrderOfProof(const Model& model) {
  std::vector<std::pair<std::size_t, const NamedClaim*>> keyed;
  for (const NamedClaim& property : model.properties) {
    std::size_t key = 2 * keyed.size();
    if (model.specified.contains(property.name)) {
      const std::string inside = childName(parentName(property.name), "");
      for (std::size_t later = keyed.size(); later < model.properties.size(); ++later) {
        key = model.properties[later].name.starts_with(inside) ? 2 * later + 1 : key;
      }
    }
    keyed.emplace_back(key, &property);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<const NamedClaim*> ordered;
  ordered.reserve(keyed.size());
  for (const auto& entry : keyed) {
    ordered.push_back(entry.second);
  }
  return ordered;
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
