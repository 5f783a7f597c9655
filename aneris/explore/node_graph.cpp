#include "aneris/explore/node_graph.hpp"

#include <algorithm>

namespace semlab::aneris {
namespace {

constexpr std::uint64_t kWorkBetweenLooks = 16;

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

bool Offers::listensFor(const Letter& letter) const {
  return std::ranges::find(listening, letter.message.destination.word()) != listening.end();
}

// The first state is kNotStarted, under a key that is no snapshot.
NodeGraph::Automaton::Automaton() {
  vertices.intern("", [] { return Vertex(); });
}

LocalId NodeGraph::intern(LocalState state) {
  Automaton& automaton = shared_.nodes[state.node.id];
  const bool hasThreads = !state.threads.empty();
  const std::string snapshot = snapshots_.take(std::move(state));
  return automaton.vertices.intern(
      snapshot, [&] { return Vertex{snapshots_.resultOf(snapshot), hasThreads}; });
}

MessageId NodeGraph::intern(const Message& message) {
  return shared_.letters.intern(message.key(), [&] {
    return Letter{snapshots_.intern(message),
                  setup_.code.nodeAt(message.destination.first().text())};
  });
}

LocalState NodeGraph::restore(NodeId node, LocalId state) const {
  return snapshots_.restore(shared_.nodes[node].vertices.key(state));
}

bool NodeGraph::precedes(MessageId first, MessageId second) const {
  return std::pair(letter(first).addressee, shared_.letters.key(first)) <
         std::pair(letter(second).addressee, shared_.letters.key(second));
}

const Offers& NodeGraph::remember(NodeId node, LocalId state, Budget& budget) {
  auto found = std::make_unique<const Offers>(findOffers(node, state, budget));
  const Offers* rival = nullptr;
  const bool first = vertex(node, state).offers.compare_exchange_strong(rival, found.get());
  return first ? *found.release() : *rival;
}

Offers NodeGraph::findOffers(NodeId node, LocalId state, Budget& budget) {
  Offers offers;
  if (!vertex(node, state).hasThreads) {
    return offers;
  }
  const LocalState local = restore(node, state);
  for (std::uint32_t thread = 0; thread < local.threads.size(); ++thread) {
    const Socket* awaited = awaitedSocket(local.threads[thread].thread(), local.node);
    if (awaited != nullptr && pace_ == Pace::Transaction) {
      offers.listening.push_back(awaited->address->word());
    }
    if (awaited == nullptr || !awaited->blocking) {
      addMoves(local, thread, kNoMessage, offers.spontaneous, budget);
    }
  }
  for (const Socket& socket : local.node.sockets) {
    if (socket.address && pace_ == Pace::SingleStep) {
      offers.listening.push_back(socket.address->word());
    }
  }
  // A move that changes nothing, such as a failed attempt at a lock, is no move.
  std::erase_if(offers.spontaneous, [&](const Transition& move) {
    return move.target == state && move.sent.empty() && !move.narrowedDraw;
  });
  return offers;
}

std::span<const Transition> NodeGraph::onMessage(NodeId node, LocalId state, MessageId id,
                                                 Budget& budget) {
  SharedSet<Response>& responses = shared_.nodes[node].responses;
  const std::uint64_t hash = hashCombine(state, id);
  const auto matches = [&](const Response& known) {
    return known.state == state && known.message == id;
  };
  if (const auto known = responses.find(hash, matches)) {
    return responses[*known].moves;
  }
  Response found{state, id, findResponse(node, state, id, budget)};
  return responses[responses.intern(hash, matches, [&] { return std::move(found); })].moves;
}

std::vector<Transition> NodeGraph::findResponse(NodeId node, LocalId state, MessageId id,
                                                Budget& budget) {
  LocalState local = restore(node, state);
  const Message& message = letter(id).message;
  const Socket* target = local.node.socketAt(message.destination);
  std::vector<Transition> moves;
  if (pace_ == Pace::SingleStep) {
    local.node.sockets[target - local.node.sockets.data()].buffer.push_back(message);
    moves.push_back({.input = id, .target = intern(std::move(local))});
    return moves;
  }
  for (std::uint32_t thread = 0; thread < local.threads.size(); ++thread) {
    if (awaitedSocket(local.threads[thread].thread(), local.node) == target) {
      addMoves(local, thread, id, moves, budget);
    }
  }
  return moves;
}

Deeds NodeGraph::repeat(const LocalState& state, const Transition& transition, Budget& budget) {
  Opening opening{transition.thread, std::nullopt, transition.draw};
  if (transition.input != kNoMessage) {
    opening.delivered = letter(transition.input).message;
  }
  return transact(state, opening, pace_, setup_, snapshots_.liveness(), budget);
}

void NodeGraph::addMoves(const LocalState& state, std::uint32_t thread, MessageId input,
                         std::vector<Transition>& moves, Budget& budget) {
  for (std::uint64_t draw = 0, draws = 1; draw < draws; ++draw) {
    Transition move{.thread = thread, .input = input, .draw = static_cast<std::uint32_t>(draw)};
    // Each has all the fuel, or a limit would depend on which of them are remembered already.
    budget.refuel(budget.limits().fuel);
    pay(budget);
    Deeds deeds = repeat(state, move, budget);
    draws = std::max(draws, deeds.draws);
    record(std::move(deeds), move, budget);
    moves.push_back(std::move(move));
  }
}

void NodeGraph::record(Deeds deeds, Transition& transition, Budget& budget) {
  transition.settled = deeds.settled;
  transition.narrowedDraw = deeds.narrowedDraw;
  if (deeds.violation) {
    transition.failure = std::make_unique<Diagnostic>(std::move(deeds.violation->diagnostic));
    return;
  }
  transition.target = intern(std::move(deeds.state));
  for (const Message& message : deeds.sent) {
    pay(budget);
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

void NodeGraph::pay(Budget& budget) {
  if (++work_ % kWorkBetweenLooks == 0) {
    budget.poll();
  }
}

}  // namespace semlab::aneris
