#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "aneris/semantics/thread.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// A datagram.
struct Message {
  Value source;
  Value destination;
  Value text;

  /// Bytes that are equal exactly for equal messages.
  std::string key() const;
};

/// The paper's `(address, blocking, buffer)`.
struct Socket {
  std::optional<Value> address;
  bool blocking = true;
  std::deque<Message> buffer;  ///< The oldest message first.
};

/// The heap and the sockets of one node.
struct NodeState {
  NodeId id = kSystemNode;
  std::vector<Value> heap;
  std::vector<Socket> sockets;
  std::vector<std::uint32_t> bound;  ///< The sockets that have an address, by port.
  /// Only the system starts nodes, so only it needs to know which ips are taken.
  std::vector<NodeId> started;
  std::uint32_t threadsMade = 1;

  bool hasCell(const Value& value) const {
    return value.is(Value::Kind::Location) && value.node() == id;
  }
  bool hasSocket(const Value& value) const {
    return value.is(Value::Kind::Socket) && value.node() == id;
  }
  /// Null if no socket is bound to `address`, which has this node's ip.
  const Socket* socketAt(const Value& address) const;
  void bind(std::uint32_t socket, Value address);
  bool hasStarted(NodeId node) const;
};

/// What a step did beyond its thread and its node.
struct Effect {
  RuleId rule = RuleId::Rand;
  std::optional<Thread> spawned;
  std::optional<Message> message;  ///< Sent or received.
};

/// The premises that a step with an effect can lack.
enum class Premise : std::uint8_t {
  PositiveBound,
  CallerIsSystem,
  FreeIp,
  OwnCell,
  UnitOperand,
  OwnSocket,
  UnboundSocket,
  BoundSocket,
  AddressOperand,
  OwnIp,
  FreePort,
  TextOperand,
  Timeouts,
};

/// Gives a number from 0 that is below the bound.
using Draw = FunctionRef<Integer(const Integer& bound)>;

/// Nothing if `thread`, which stands at an effect, has a step.
std::optional<Premise> failedPremise(const Thread& thread, const NodeState& node);
/// Takes that step: the impure rules of Base-Step, Socket-Step, or ASSIGN-NEW-IP-STEP.
Effect performEffect(Thread& thread, NodeState& node, Draw draw, Budget& budget);

}  // namespace semlab::aneris
