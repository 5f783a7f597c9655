#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "aneris/explore/transaction.hpp"

namespace semlab::aneris {

/// A canonical state of one node, numbered among that node's states.
using LocalId = std::uint32_t;
inline constexpr LocalId kNotStarted = 0;

/// A message by its source, destination and text.
using MessageId = std::uint32_t;
inline constexpr MessageId kNoMessage = UINT32_MAX;

/// A message, and the node that can receive it. The values are pooled.
struct Letter {
  Message message;
  std::optional<NodeId> addressee;
};

/// A move of one node, with all that the rest of the system sees of it.
struct Transition {
  static constexpr std::uint32_t kNoThread = UINT32_MAX;

  struct Birth {
    NodeId node;
    LocalId state;
  };

  std::uint32_t thread = kNoThread;  ///< A delivery into a buffer moves none.
  MessageId input = kNoMessage;
  std::uint32_t draw = 0;
  LocalId target = kNotStarted;
  bool settled = true;
  Span narrowedDraw;
  std::vector<MessageId> sent;
  std::vector<Birth> started;
  std::unique_ptr<Diagnostic> failure;
};

/// What a node can do in one of its states.
struct Offers {
  std::vector<Transition> spontaneous;  ///< The moves that need no message.
  /// The addresses at which a message would give a move, as words.
  std::vector<std::uint64_t> listening;

  bool listensFor(const Letter& letter) const;
};

/// The behaviour of each node by itself, as an automaton that takes and gives messages. It is
/// worked out as far as it is asked for and then remembered, so the program's code runs once for
/// each state of a node, in however many states of the system that occurs.
///
/// At the pace of transactions there are no buffers: a message is delivered just as it is received.
/// Deliveries can come in any order and arbitrarily late, so a buffer adds no behaviour.
///
/// Each thread of a search has its own NodeGraph over the one set of automata. States and messages
/// are numbered by whichever thread meets them first, so their numbers must decide no order.
class NodeGraph {
 public:
  struct Vertex {
    ~Vertex() { delete offers.load(); }

    std::optional<Value> result;
    bool hasThreads = false;
    mutable std::atomic<const Offers*> offers = nullptr;  ///< Set by the first to find them.
  };

  /// The moves of a state on a message.
  struct Response {
    LocalId state = kNotStarted;
    MessageId message = kNoMessage;
    std::vector<Transition> moves;
  };

  struct Automaton {
    Automaton();

    InternTable<Vertex> vertices;  ///< By snapshot.
    SharedSet<Response> responses;
  };

  struct Shared {
    explicit Shared(std::size_t nodeCount) : nodes(nodeCount) {}

    Snapshots::Shared snapshots;
    InternTable<Letter> letters;  ///< By `Message::key`.
    std::vector<Automaton> nodes;
  };

  NodeGraph(const Setup& setup, Pace pace, Shared& shared)
      : setup_(setup), pace_(pace), shared_(shared), snapshots_(shared.snapshots) {}

  LocalId intern(LocalState state);
  MessageId intern(const Message& message);
  LocalState restore(NodeId node, LocalId state) const;

  std::size_t nodeCount() const { return shared_.nodes.size(); }
  /// How many states of `node` have been met.
  LocalId stateCount(NodeId node) const { return shared_.nodes[node].vertices.size(); }
  const Vertex& vertex(NodeId node, LocalId state) const {
    return shared_.nodes[node].vertices[state];
  }
  const Letter& letter(MessageId id) const { return shared_.letters[id]; }
  /// Orders messages by their addressees, and then by what they say.
  bool precedes(MessageId first, MessageId second) const;

  const Offers& offers(NodeId node, LocalId state, Budget& budget) {
    const Offers* known = vertex(node, state).offers.load(std::memory_order_acquire);
    return known != nullptr ? *known : remember(node, state, budget);
  }
  /// Works them out without remembering them, for a state that will not be asked for again.
  Offers findOffers(NodeId node, LocalId state, Budget& budget);
  /// The moves on a message for which the state listens.
  std::span<const Transition> onMessage(NodeId node, LocalId state, MessageId id, Budget& budget);

  /// Runs the thread of `transition` again, on a state that differs at most in its thread numbers.
  Deeds repeat(const LocalState& state, const Transition& transition, Budget& budget);

 private:
  const Offers& remember(NodeId node, LocalId state, Budget& budget);
  std::vector<Transition> findResponse(NodeId node, LocalId state, MessageId id, Budget& budget);
  /// Adds one transition for each result of `rand`.
  void addMoves(const LocalState& state, std::uint32_t thread, MessageId input,
                std::vector<Transition>& moves, Budget& budget);
  void record(Deeds deeds, Transition& transition, Budget& budget);
  /// For a transaction or a message, whose cost grows with its size and not with its steps.
  void pay(Budget& budget);

  const Setup& setup_;
  Pace pace_;
  Shared& shared_;
  Snapshots snapshots_;
  std::uint64_t work_ = 0;
};

}  // namespace semlab::aneris
