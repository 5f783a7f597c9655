#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "aneris/explore/node_graph.hpp"
#include "aneris/semantics/system.hpp"
#include "common/explore/state_space.hpp"

namespace semlab::aneris {

/// Equal copies of a message in transit.
struct Copies {
  MessageId message = kNoMessage;
  std::uint32_t spare = 0;  ///< How often each may still be duplicated.
  std::uint32_t count = 0;
};

/// A state of the whole system.
struct GlobalState {
  std::vector<LocalId> nodes;
  std::vector<Copies> soup;  ///< Ordered by `NodeGraph::precedes`, then by spare duplications.
};

/// A move of the system: what the network does, and then what one node does.
struct Move {
  enum class Network : std::uint8_t {
    Nothing,
    Deliver,
    Duplicate,
    DuplicateAndDeliver,
    Drop,
    DropAllToItsAddress,
  };

  NodeId node = kSystemNode;
  Network network = Network::Nothing;
  std::uint32_t copies = 0;  ///< The position in the soup of those that the network acts on.
  const Transition* transition = nullptr;
};

/// Composes the nodes' automata with the network.
///
/// At the pace of transactions the network acts only on messages that a thread is waiting for, as
/// nothing can tell an earlier loss or duplication from that. It then loses all of them at once: a
/// loss adds no behaviour, and the fewer messages are left, the sooner a thread blocks for ever.
class SystemGraph {
 public:
  SystemGraph(const Setup& setup, Pace pace, NodeGraph::Shared& shared)
      : setup_(setup), pace_(pace), nodes_(setup, pace, shared) {}

  /// The canonical form of a configuration of the machine.
  GlobalState stateOf(const System& system);
  void unpack(State bytes, GlobalState& state) const;
  static void pack(const GlobalState& state, std::string& bytes);

  /// Lists all moves from `state`, ordered by node. They are valid until the next call.
  void listMoves(const GlobalState& state, std::vector<Move>& moves, Budget& budget);
  /// The packed state after a move that does not fail. It is valid until the next call.
  State after(const GlobalState& state, const Move& move);

  std::string describe(const GlobalState& state, const Move& move) const;
  Doc show(const GlobalState& state) const;
  NodeGraph& nodes() { return nodes_; }

 private:
  const Offers& offersOf(const GlobalState& state, NodeId node, Budget& budget);
  void listMovesOn(const GlobalState& state, NodeId node, std::uint32_t copies,
                   std::vector<Move>& moves, Budget& budget);
  void addCopy(std::vector<Copies>& soup, MessageId message, std::uint64_t spare) const;
  void stepNetwork(GlobalState& state, const Move& move) const;
  /// Removes the messages that no thread can ever receive.
  void discardDeadLetters(GlobalState& state) const;

  const Setup& setup_;
  Pace pace_;
  NodeGraph nodes_;
  Offers fleeting_;
  GlobalState next_;
  std::string bytes_;
};

}  // namespace semlab::aneris
