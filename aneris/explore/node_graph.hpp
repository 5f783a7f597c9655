#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "aneris/explore/transaction.hpp"

namespace semlab::aneris {

/// A canonical state of one node, numbered among that node's states.
using LocalId = std::uint32_t;
inline constexpr LocalId kNotStarted = 0;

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

/// The behaviour of each node by itself, as an automaton that takes and gives messages. It is
/// worked out as far as it is asked for and then remembered, so the program's code runs once for
/// each state of a node, in however many states of the system that occurs.
///
/// At the pace of transactions there are no buffers: a message is delivered just as it is received.
/// Deliveries can come in any order and arbitrarily late, so a buffer adds no behaviour.
class NodeGraph {
 public:
  struct Vertex {
    const std::string* snapshot = nullptr;
    std::optional<Value> result;
    bool hasThreads = false;
    bool expanded = false;
    /// The moves that need no message.
    std::vector<Transition> spontaneous;
    /// The addresses at which a message would give a move, as words.
    std::vector<std::uint64_t> listening;

    bool listensFor(const Letter& letter) const;
  };

  NodeGraph(const Setup& setup, Pace pace);

  LocalId intern(LocalState state);
  MessageId intern(const Message& message);
  LocalState restore(NodeId node, LocalId state) const;
  const Letter& letter(MessageId id) const { return letters_[id]; }

  /// Without its moves, unless `expand` has found them.
  const Vertex& vertex(NodeId node, LocalId state) const { return nodes_[node].vertices[state]; }
  const Vertex& expand(NodeId node, LocalId state, Budget& budget);
  /// The moves on a message for which the state listens.
  std::span<const Transition> onMessage(NodeId node, LocalId state, MessageId id, Budget& budget);
  /// Frees the spontaneous moves of a state that is unlikely to be asked for again.
  void forget(NodeId node, LocalId state);

  /// Runs the thread of `transition` again, on a state that differs at most in its thread numbers.
  Deeds repeat(const LocalState& state, const Transition& transition, Budget& budget);
  /// How often the program's code has been run, as a measure of work.
  std::uint64_t transactions() const { return transactions_; }

 private:
  struct Automaton {
    std::unordered_map<std::string, LocalId> numbers;
    std::deque<Vertex> vertices = std::deque<Vertex>(kNotStarted + 1);
    std::unordered_map<std::uint64_t, std::vector<Transition>> onMessage;
  };

  /// Adds one transition for each result of `rand`.
  void addMoves(const LocalState& state, std::uint32_t thread, MessageId input,
                std::vector<Transition>& moves, Budget& budget);
  void record(Deeds deeds, Transition& transition);

  const Setup& setup_;
  Pace pace_;
  Snapshots snapshots_;
  std::vector<Automaton> nodes_;
  std::map<std::array<std::uint64_t, 3>, MessageId> messageIds_;
  std::deque<Letter> letters_;
  std::uint64_t transactions_ = 0;
};

}  // namespace semlab::aneris
