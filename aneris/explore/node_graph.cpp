#include "aneris/explore/node_graph.hpp"

#include <algorithm>

namespace semlab::aneris {
namespace {

/// The bound and empty socket at which `thread` is about to receive, or null.
const Socket* awaitedSocket(const Thread& thread, const NodeState& node) {
  if (!thread.atEffect() || thread.redex().form != Form::ReceiveFrom ||
      failedPremise(thread, node)) {
    return nullptr;
  }
  const Socket& socket = node.sockets[thread.operands()[0].index()];
  return socket.buffer.empty() ? &socket : nullptr;
}

}  // namespace

bool NodeGraph::Vertex::listensFor(const Letter& letter) const {
  return std::ranges::find(listening, letter.message.destination.word()) != listening.end();
}

NodeGraph::NodeGraph(const Setup& setup, Pace pace)
    : setup_(setup), pace_(pace), nodes_(setup.code.nodeCount()) {}

LocalId NodeGraph::intern(LocalState state) {
  Automaton& automaton = nodes_[state.node.id];
  const bool hasThreads = !state.threads.empty();
  const auto [entry, fresh] = automaton.numbers.try_emplace(
      snapshots_.take(std::move(state)), static_cast<LocalId>(automaton.vertices.size()));
  if (fresh) {
    automaton.vertices.push_back({&entry->first, snapshots_.resultOf(entry->first), hasThreads});
  }
  return entry->second;
}

MessageId NodeGraph::intern(const Message& message) {
  Message pooled = snapshots_.intern(message);
  const auto [entry, fresh] =
      messageIds_.try_emplace({pooled.source.word(), pooled.destination.word(), pooled.text.word()},
                              static_cast<MessageId>(letters_.size()));
  if (fresh) {
    const std::optional<NodeId> addressee = setup_.code.nodeAt(pooled.destination.first().text());
    letters_.push_back({std::move(pooled), addressee});
  }
  return entry->second;
}

LocalState NodeGraph::restore(NodeId node, LocalId state) const {
  return snapshots_.restore(*vertex(node, state).snapshot);
}

const NodeGraph::Vertex& NodeGraph::expand(NodeId node, LocalId state, Budget& budget) {
  Vertex& vertex = nodes_[node].vertices[state];
  if (vertex.expanded || !vertex.hasThreads) {
    return vertex;
  }
  const LocalState local = restore(node, state);
  std::vector<Transition> moves;
  vertex.listening.clear();
  for (std::uint32_t thread = 0; thread < local.threads.size(); ++thread) {
    const Socket* awaited = awaitedSocket(local.threads[thread].thread(), local.node);
    if (awaited != nullptr && pace_ == Pace::Transaction) {
      vertex.listening.push_back(awaited->address->word());
    }
    if (awaited == nullptr || !awaited->blocking) {
      addMoves(local, thread, kNoMessage, moves, budget);
    }
  }
  for (const Socket& socket : local.node.sockets) {
    if (socket.address && pace_ == Pace::SingleStep) {
      vertex.listening.push_back(socket.address->word());
    }
  }
  // A move that changes nothing, such as a failed attempt at a lock, is no move.
  std::erase_if(moves, [&](const Transition& move) {
    return move.target == state && move.sent.empty() && !move.narrowedDraw;
  });
  vertex.spontaneous = std::move(moves);
  vertex.expanded = true;
  return vertex;
}

std::span<const Transition> NodeGraph::onMessage(NodeId node, LocalId state, MessageId id,
                                                 Budget& budget) {
  auto& known = nodes_[node].onMessage;
  const std::uint64_t key = (std::uint64_t{state} << 32U) | id;
  if (const auto found = known.find(key); found != known.end()) {
    return found->second;
  }
  LocalState local = restore(node, state);
  const Message& message = letters_[id].message;
  const Socket* target = local.node.socketAt(message.destination);
  std::vector<Transition> moves;
  if (pace_ == Pace::SingleStep) {
    local.node.sockets[target - local.node.sockets.data()].buffer.push_back(message);
    moves.push_back({.input = id, .target = intern(std::move(local))});
  } else {
    for (std::uint32_t thread = 0; thread < local.threads.size(); ++thread) {
      if (awaitedSocket(local.threads[thread].thread(), local.node) == target) {
        addMoves(local, thread, id, moves, budget);
      }
    }
  }
  return known[key] = std::move(moves);
}

void NodeGraph::forget(NodeId node, LocalId state) {
  Vertex& vertex = nodes_[node].vertices[state];
  vertex.spontaneous = std::vector<Transition>();
  vertex.expanded = false;
}

Deeds NodeGraph::repeat(const LocalState& state, const Transition& transition, Budget& budget) {
  ++transactions_;
  Opening opening{transition.thread, std::nullopt, transition.draw};
  if (transition.input != kNoMessage) {
    opening.delivered = letters_[transition.input].message;
  }
  return transact(state, opening, pace_, setup_, snapshots_.liveness(), budget);
}

void NodeGraph::addMoves(const LocalState& state, std::uint32_t thread, MessageId input,
                         std::vector<Transition>& moves, Budget& budget) {
  for (std::uint64_t draw = 0, draws = 1; draw < draws; ++draw) {
    Transition move{.thread = thread, .input = input, .draw = static_cast<std::uint32_t>(draw)};
    Deeds deeds = repeat(state, move, budget);
    draws = std::max(draws, deeds.draws);
    record(std::move(deeds), move);
    moves.push_back(std::move(move));
  }
}

void NodeGraph::record(Deeds deeds, Transition& transition) {
  transition.settled = deeds.settled;
  transition.narrowedDraw = deeds.narrowedDraw;
  if (deeds.violation) {
    transition.failure = std::make_unique<Diagnostic>(std::move(deeds.violation->diagnostic));
    return;
  }
  transition.target = intern(std::move(deeds.state));
  for (const Message& message : deeds.sent) {
    transition.sent.push_back(intern(message));
  }
  for (Thread& first : deeds.started) {
    LocalState born{{.id = first.id.node}};
    if (!first.finished()) {
      born.threads.emplace_back(std::move(first));
    }
    const NodeId node = born.node.id;
    transition.started.push_back({node, intern(std::move(born))});
  }
}

}  // namespace semlab::aneris
