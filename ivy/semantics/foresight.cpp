#include <algorithm>

#include "ivy/semantics/executor.hpp"

// How much of its work the Executor has ahead of it, for its forecasts.

namespace semlab::ivy {
namespace {

Span outermostPlace(const std::vector<Frame>& frames) {
  const auto placed = std::find_if(frames.begin(), frames.end(),
                                   [](const Frame& frame) { return bool(frame.command->span); });
  return placed == frames.end() ? Span{} : placed->command->span;
}

/// At most, but with each loop taken once. `ofAction` has the same for the actions that it calls.
double callsIn(const Term& command, const std::vector<double>& ofAction) {
  double calls = command.kind == Kind::Call ? 1 + ofAction[command.id] : 0;
  for (const Term& child : command.children) {
    const double inChild = callsIn(child, ofAction);
    calls = command.kind == Kind::If ? std::max(calls, inChild) : calls + inChild;
  }
  return calls;
}

}  // namespace

void Evaluator::foreseeInstances() const {
  double ahead = 0;
  for (const OpenQuantifier* open = innermost_; open != nullptr; open = open->outer) {
    const Domain& domain = domainOf(*open->term);
    const std::uint64_t round = domain.positionOf(bindings[open->term->id]) + 1;
    ahead = instancesAhead_.leftOf({round, domain.size, open->begunAt}, ahead);
    instancesAhead_.demand(ahead, *budget_, open->term->span,
                           "this formula has too many instances");
  }
}

void Executor::foreseeCommands() const {
  std::vector<double> callsInAction;
  callsInAction.reserve(core().actions.size());
  for (const Action& action : core().actions) {
    callsInAction.push_back(callsIn(action.body, callsInAction));
  }
  double ahead = 0;
  for (std::size_t depth = frames_.size(); depth-- > 0;) {
    const auto& [command, next, begunAt] = frames_[depth];
    for (std::size_t index = next; command->kind == Kind::Sequence && index < command->size();
         ++index) {
      ahead += callsIn((*command)[index], callsInAction);
    }
    if (command->kind == Kind::For) {
      ahead = commandsAhead_.leftOf({next, domainOf(*command).size, begunAt}, ahead);
      commandsAhead_.demand(ahead, budget(), command->span, "this loop has too many rounds");
    }
  }
  commandsAhead_.demand(ahead, budget(), outermostPlace(frames_), "this leads to too many calls");
}

}  // namespace semlab::ivy
