#include "aneris/explore/system_graph.hpp"

#include <algorithm>
#include <utility>

#include "aneris/semantics/configuration.hpp"
#include "aneris/semantics/readback.hpp"
#include "common/display/layout.hpp"
#include "common/explore/bytes.hpp"

namespace semlab::aneris {
namespace {

using Network = Move::Network;

/// For display: the threads numbered in their order, with as many calls as can be shown.
LocalState renumbered(LocalState state) {
  std::uint32_t number = state.result ? 1 : 0;
  for (Member& member : state.threads) {
    member = Member(member.withOuterCalls(kMaxLayersShown + 1));
    member.edit().id.number = number++;
  }
  return state;
}

void removeCopy(std::vector<Copies>& soup, std::uint32_t position) {
  if (--soup[position].count == 0) {
    soup.erase(soup.begin() + position);
  }
}

}  // namespace

GlobalState SystemGraph::stateOf(const System& system) {
  GlobalState state{std::vector<LocalId>(setup_.code.nodeCount(), kNotStarted)};
  const std::vector<const Thread*> threads = system.threads();
  auto next = threads.begin();
  for (NodeId node = 0; node < state.nodes.size(); ++node) {
    LocalState local{system.node(node), {}, node == kSystemNode ? system.result() : std::nullopt};
    for (; next != threads.end() && (*next)->id.node == node; ++next) {
      local.threads.emplace_back(**next);
    }
    if (system.node(kSystemNode).hasStarted(node)) {
      state.nodes[node] = nodes_.intern(std::move(local));
    }
  }
  for (const Soup::Copy* copy : system.soup().copies()) {
    addCopy(state.soup, nodes_.intern(copy->message), copy->spare);
  }
  return state;
}

void SystemGraph::unpack(State bytes, GlobalState& state) const {
  Unpacker numbers(bytes);
  state.nodes.resize(setup_.code.nodeCount());
  for (LocalId& node : state.nodes) {
    node = static_cast<LocalId>(numbers.number());
  }
  state.soup.clear();
  while (!numbers.done()) {
    const std::uint64_t head = numbers.number();
    Copies& copies = state.soup.emplace_back(Copies{static_cast<MessageId>(head / 2), 0, 1});
    if (head % 2 != 0) {
      copies.spare = static_cast<std::uint32_t>(numbers.number());
      copies.count = static_cast<std::uint32_t>(numbers.number());
    }
  }
}

// Most messages take one number: their own, with a bit for "there is more".
void SystemGraph::pack(const GlobalState& state, std::string& bytes) {
  bytes.clear();
  for (const LocalId node : state.nodes) {
    packNumber(bytes, node);
  }
  for (const Copies& copies : state.soup) {
    const bool plain = copies.spare == 0 && copies.count == 1;
    packNumber(bytes, (std::uint64_t{copies.message} * 2) + (plain ? 0 : 1));
    if (!plain) {
      packNumber(bytes, copies.spare);
      packNumber(bytes, copies.count);
    }
  }
}

void SystemGraph::listMoves(const GlobalState& state, std::vector<Move>& moves, Budget& budget) {
  moves.clear();
  std::uint32_t copies = 0;
  for (NodeId node = 0; node < state.nodes.size(); ++node) {
    const Offers& offers = offersOf(state, node, budget);
    for (const Transition& transition : offers.spontaneous) {
      moves.push_back({node, Network::Nothing, 0, &transition});
    }
    for (; copies < state.soup.size(); ++copies) {
      const Letter& letter = nodes_.letter(state.soup[copies].message);
      if (letter.addressee > node) {
        break;
      }
      if (offers.listensFor(letter)) {
        listMovesOn(state, node, copies, moves, budget);
      }
    }
  }
}

const Offers& SystemGraph::offersOf(const GlobalState& state, NodeId node, Budget& budget) {
  // Without a network, a state of the one node is a state of the system, and is expanded once.
  if (state.nodes.size() == 1 && state.soup.empty()) {
    return fleeting_ = nodes_.findOffers(node, state.nodes[node], budget);
  }
  return nodes_.offers(node, state.nodes[node], budget);
}

void SystemGraph::listMovesOn(const GlobalState& state, NodeId node, std::uint32_t copies,
                              std::vector<Move>& moves, Budget& budget) {
  const auto [message, spare, count] = state.soup[copies];
  const bool literal = pace_ == Pace::SingleStep;
  for (const Transition& transition : nodes_.onMessage(node, state.nodes[node], message, budget)) {
    moves.push_back({node, Network::Deliver, copies, &transition});
    if (spare != 0) {
      moves.push_back(literal ? Move{node, Network::Duplicate, copies}
                              : Move{node, Network::DuplicateAndDeliver, copies, &transition});
    }
  }
  const auto sameAddress = [&](const Copies& other) {
    return nodes_.letter(other.message).message.destination.word() ==
           nodes_.letter(state.soup[copies].message).message.destination.word();
  };
  if (setup_.faults.drop &&
      (literal || std::ranges::none_of(std::span(state.soup).first(copies), sameAddress))) {
    moves.push_back({node, literal ? Network::Drop : Network::DropAllToItsAddress, copies});
  }
}

State SystemGraph::after(const GlobalState& state, const Move& move) {
  next_ = state;
  stepNetwork(next_, move);
  if (const Transition* transition = move.transition) {
    next_.nodes[move.node] = transition->target;
    for (const Transition::Birth birth : transition->started) {
      next_.nodes[birth.node] = birth.state;
    }
    for (const MessageId message : transition->sent) {
      addCopy(next_.soup, message, setup_.faults.duplicates);
    }
    if (pace_ == Pace::Transaction && (!transition->sent.empty() || !transition->started.empty() ||
                                       !nodes_.vertex(move.node, transition->target).hasThreads)) {
      discardDeadLetters(next_);
    }
  }
  pack(next_, bytes_);
  return bytes_;
}

void SystemGraph::addCopy(std::vector<Copies>& soup, MessageId message, std::uint64_t spare) const {
  auto place = std::ranges::partition_point(soup, [&](const Copies& other) {
    return other.message == message ? other.spare < spare : nodes_.precedes(other.message, message);
  });
  if (place == soup.end() || place->message != message || place->spare != spare) {
    place = soup.insert(place, {message, static_cast<std::uint32_t>(spare)});
  }
  ++place->count;
}

void SystemGraph::stepNetwork(GlobalState& state, const Move& move) const {
  if (move.network == Network::Nothing) {
    return;
  }
  const Copies chosen = state.soup[move.copies];
  if (move.network == Network::DropAllToItsAddress) {
    const std::uint64_t address = nodes_.letter(chosen.message).message.destination.word();
    std::erase_if(state.soup, [&](const Copies& copies) {
      return nodes_.letter(copies.message).message.destination.word() == address;
    });
    return;
  }
  removeCopy(state.soup, move.copies);
  if (move.network == Network::Duplicate || move.network == Network::DuplicateAndDeliver) {
    addCopy(state.soup, chosen.message, chosen.spare - 1);
  }
  if (move.network == Network::Duplicate) {
    addCopy(state.soup, chosen.message, 0);
  }
}

void SystemGraph::discardDeadLetters(GlobalState& state) const {
  std::erase_if(state.soup, [&](const Copies& copies) {
    const std::optional<NodeId> node = nodes_.letter(copies.message).addressee;
    return !node || (state.nodes[*node] != kNotStarted &&
                     !nodes_.vertex(*node, state.nodes[*node]).hasThreads);
  });
}

std::string SystemGraph::describe(const GlobalState& state, const Move& move) const {
  if (move.network == Network::Nothing) {
    const LocalState local = renumbered(nodes_.restore(move.node, state.nodes[move.node]));
    const Thread& thread = local.threads[move.transition->thread].thread();
    return nameOf(thread.id, setup_.code) + ": " +
           renderExcerpt(thread.finished() ? showThread(thread) : showRedex(thread));
  }
  const Message& message = nodes_.letter(state.soup[move.copies].message).message;
  const std::string text = renderExcerpt(showMessage(message));
  switch (move.network) {
    case Network::Deliver: return "deliver " + text;
    case Network::Duplicate: return "duplicate " + text;
    case Network::DuplicateAndDeliver: return "deliver a duplicate of " + text;
    case Network::Drop: return "lose " + text;
    default: return "lose all messages to " + addressText(message.destination);
  }
}

Doc SystemGraph::show(const GlobalState& state) const {
  std::vector<Doc> nodes;
  for (NodeId node = 0; node < state.nodes.size(); ++node) {
    if (state.nodes[node] != kNotStarted) {
      const LocalState local = renumbered(nodes_.restore(node, state.nodes[node]));
      std::vector<const Thread*> threads;
      threads.reserve(local.threads.size());
      for (const Member& member : local.threads) {
        threads.push_back(&member.thread());
      }
      nodes.push_back(showNode(local.node, threads, setup_.code));
    }
  }
  std::vector<const Message*> inTransit;
  for (const Copies& copies : state.soup) {
    inTransit.insert(inTransit.end(), copies.count, &nodes_.letter(copies.message).message);
  }
  return showSystem(std::move(nodes), nodes_.vertex(kSystemNode, state.nodes[kSystemNode]).result,
                    inTransit);
}

}  // namespace semlab::aneris
