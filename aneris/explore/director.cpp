#include "aneris/explore/director.hpp"

#include <algorithm>

namespace semlab::aneris {

Director::Director(const Setup& setup, NodeGraph& nodes, Budget& budget)
    : nodes_(nodes), budget_(budget), machine_(setup, budget), casts_(setup.code.nodeCount()) {
  for (NodeId node = 0; node < casts_.size(); ++node) {
    casts_[node].threads.push_back({node, 0});
  }
}

void Director::follow(const GlobalState& state, const Move& move) {
  // A turn also takes the pure steps that follow, so a run can fail earlier than single steps do.
  if (violation()) {
    return;
  }
  if (move.network != Move::Network::Nothing) {
    followNetwork(state, move);
  }
  if (move.transition != nullptr && move.transition->thread != Transition::kNoThread) {
    followNode(move.node, state.nodes[move.node], *move.transition);
  }
}

void Director::followNetwork(const GlobalState& state, const Move& move) {
  const Copies chosen = state.soup[move.copies];
  const std::size_t copy = findCopy(chosen.message, chosen.spare);
  switch (move.network) {
    case Move::Network::Deliver: take({Action::Kind::Deliver, copy}); return;
    case Move::Network::Duplicate: take({Action::Kind::Duplicate, copy}); return;
    case Move::Network::Drop: take({Action::Kind::Drop, copy}); return;
    case Move::Network::DuplicateAndDeliver:
      take({Action::Kind::Duplicate, copy});
      take({Action::Kind::Deliver, findCopy(chosen.message, 0)});
      return;
    default: break;
  }
  const Value& address = nodes_.letter(chosen.message).message.destination;
  for (const Copies& copies : state.soup) {
    const bool lost = nodes_.letter(copies.message).message.destination.word() == address.word();
    for (std::uint32_t each = 0; lost && each < copies.count; ++each) {
      take({Action::Kind::Drop, findCopy(copies.message, copies.spare)});
    }
  }
}

void Director::followNode(NodeId node, LocalId state, const Transition& transition) {
  Cast& cast = casts_[node];
  LocalState local = nodes_.restore(node, state);
  local.node.threadsMade = cast.threadsMade;
  for (std::size_t position = 0; position < local.threads.size(); ++position) {
    local.threads[position].edit().id = cast.threads[position];
  }
  const Deeds deeds = nodes_.repeat(local, transition, budget_);
  for (const Act& step : deeds.acts) {
    act(step);
  }
  while (deeds.violation && !violation()) {
    take(turnOf(deeds.culprit));
  }
  cast = {{}, deeds.state.node.threadsMade};
  for (const Member& member : deeds.state.threads) {
    cast.threads.push_back(member.thread().id);
  }
}

void Director::act(const Act& act) {
  for (bool done = false; !done && !violation();) {
    const Action turn = turnOf(act.thread);
    done = machine_.system().ready(turn.index).atEffect();
    take(turn, act.decision);
  }
}

void Director::take(Action action, const std::optional<Decision>& draw) {
  if (machine_.system().actionCount() > 1) {
    script_.decisions.emplace_back(machine_.system().numberOf(action));
  }
  SeededChooser unused(0);
  ScriptedChooser scripted(draw ? std::vector{*draw} : std::vector<Decision>(), unused);
  machine_.take(action, scripted);
  if (draw && scripted.finished()) {
    script_.decisions.push_back(*draw);
  }
}

Action Director::turnOf(ThreadId thread) const {
  for (std::size_t index = 0; index < machine_.system().readyCount(); ++index) {
    if (machine_.system().ready(index).id == thread) {
      return {Action::Kind::Turn, index};
    }
  }
  internalError("a witness moves a thread that is not ready");
}

std::size_t Director::findCopy(MessageId message, std::uint64_t spare) const {
  const std::vector<Soup::Copy>& copies = machine_.system().soup().deliverable();
  const auto found = std::ranges::find_if(copies, [&](const Soup::Copy& copy) {
    return copy.spare == spare && nodes_.intern(copy.message) == message;
  });
  if (found == copies.end()) {
    internalError("a witness needs a message that is not in transit");
  }
  return static_cast<std::size_t>(found - copies.begin());
}

}  // namespace semlab::aneris
