#include "aneris/semantics/node.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aneris/semantics/equality.hpp"
#include "common/explore/bytes.hpp"
#include "common/source/diagnostic.hpp"

namespace semlab::aneris {
namespace {

/// A witness holds each draw in decimal, which takes long to write for a huge one.
constexpr std::size_t kMaxBitsOfDraw = 1'000'000;

using Lack = std::optional<Premise>;

Lack unless(bool holds, Premise premise) { return holds ? std::nullopt : Lack(premise); }

bool isAtLeast(const Value& value, int least) {
  return value.is(Value::Kind::Integer) && value.integer() >= least;
}

Lack lackOfBind(const Socket& socket, const Value& address, const NodeState& node,
                const Code& code) {
  if (socket.address) {
    return Premise::UnboundSocket;
  }
  if (!address.is(Value::Kind::Address)) {
    return Premise::AddressOperand;
  }
  if (address.first().text() != code.ipOf(node.id)) {
    return Premise::OwnIp;
  }
  return unless(node.socketAt(address) == nullptr, Premise::FreePort);
}

Lack lackOfSocketStep(const Thread& thread, const NodeState& node) {
  const Operands operands = thread.operands();
  if (!node.hasSocket(operands[0])) {
    return Premise::OwnSocket;
  }
  const Socket& socket = node.sockets[operands[0].index()];
  const Form form = thread.redex().form;
  if (form == Form::SocketBind) {
    return lackOfBind(socket, operands[1], node, thread.code());
  }
  if (!socket.address) {
    return Premise::BoundSocket;
  }
  if (form == Form::SendTo) {
    return operands[1].is(Value::Kind::String)
               ? unless(operands[2].is(Value::Kind::Address), Premise::AddressOperand)
               : Premise::TextOperand;
  }
  return unless(
      form == Form::ReceiveFrom || (isAtLeast(operands[1], 0) && isAtLeast(operands[2], 0)),
      Premise::Timeouts);
}

/// Where the socket at the port of `address` is, or would be, among those that are bound.
auto placeOfPort(const NodeState& node, const Value& address) {
  return std::ranges::lower_bound(
      node.bound, address.second().integer(), {},
      [&](std::uint32_t socket) { return node.sockets[socket].address->second().integer(); });
}

/// One function for each rule with an effect. The premises have been checked.
class EffectRules {
 public:
  EffectRules(Thread& thread, NodeState& node, Budget& budget)
      : thread_(thread), node_(node), budget_(budget), operands_(thread.operands()) {}

  Effect rand(Draw draw) {
    const Integer bound = operands_[0].integer();
    if (bound.bitLength() > kMaxBitsOfDraw) {
      limitReached(thread_.redex().span,
                   fmt::format("the bound of this `rand` has over {} bits", kMaxBitsOfDraw));
    }
    payForDigits(bound, budget_);
    return by(RuleId::Rand, Value::integer(draw(bound)));
  }

  Effect fork() { return spawn(RuleId::Fork, {node_.id, node_.threadsMade++}); }

  Effect assignNewIp() {
    const NodeId fresh = thread_.current.at->index;
    node_.started.insert(std::ranges::lower_bound(node_.started, fresh), fresh);
    return spawn(RuleId::AssignNewIp, {fresh, 0});
  }

  Effect alloc() {
    node_.heap.push_back(operands_[0]);
    return by(RuleId::Alloc, Value::location(node_.id, lastIndex(node_.heap)));
  }

  Effect load() { return by(RuleId::Load, cell()); }

  Effect store() {
    cell() = operands_[1];
    return by(RuleId::Store, Value());
  }

  Effect cas() {
    if (!sameTerm(cell(), operands_[1], budget_)) {
      return by(RuleId::CasFail, Value::boolean(false));
    }
    cell() = operands_[2];
    return by(RuleId::CasSuccess, Value::boolean(true));
  }

  Effect newSocket() {
    node_.sockets.emplace_back();
    return by(RuleId::NewSocket, Value::socket(node_.id, lastIndex(node_.sockets)));
  }

  Effect socketBind() {
    node_.bind(operands_[0].index(), operands_[1]);
    return by(RuleId::SocketBind, Value::small(0));
  }

  Effect sendMessage() {
    Message message{*socket().address, operands_[2], operands_[1]};
    thread_.complete(Value::integer(message.text.text().size()));
    return {RuleId::SendMessage, std::nullopt, std::move(message)};
  }

  Effect receive() {
    std::deque<Message>& buffer = socket().buffer;
    if (buffer.empty()) {
      return socket().blocking ? Effect{RuleId::ReceiveEmptyBlocking}
                               : by(RuleId::ReceiveEmptyNonBlocking, Value::none());
    }
    Message message = std::move(buffer.front());
    buffer.pop_front();
    thread_.complete(Value::inr(Value::pair(message.text, message.source)));
    return {RuleId::ReceiveSomeMessage, std::nullopt, std::move(message)};
  }

  Effect setTimeout() {
    const bool blocking = !isAtLeast(operands_[1], 1) && !isAtLeast(operands_[2], 1);
    socket().blocking = blocking;
    return by(blocking ? RuleId::SetBlocking : RuleId::SetNonBlocking, Value());
  }

 private:
  template <class T>
  static std::uint32_t lastIndex(const std::vector<T>& items) {
    return static_cast<std::uint32_t>(items.size() - 1);
  }

  Value& cell() { return node_.heap[operands_[0].index()]; }
  Socket& socket() { return node_.sockets[operands_[0].index()]; }

  Effect by(RuleId rule, Value result) {
    thread_.complete(std::move(result));
    return {rule};
  }

  Effect spawn(RuleId rule, ThreadId id) {
    Thread child = Thread::calling(id, thread_.close(thread_.current.at->constant), {}, budget_);
    thread_.complete(Value());
    return {rule, std::move(child)};
  }

  Thread& thread_;
  NodeState& node_;
  Budget& budget_;
  Operands operands_;
};

}  // namespace

std::string Message::key() const {
  std::string bytes;
  for (const Value* address : {&source, &destination}) {
    packText(bytes, address->first().text());
    packText(bytes, address->second().integer().toString(16));
  }
  bytes += text.text();
  return bytes;
}

const Socket* NodeState::socketAt(const Value& address) const {
  const auto place = placeOfPort(*this, address);
  const bool taken = place != bound.end() && ByAddress()(*sockets[*place].address, address);
  return taken ? &sockets[*place] : nullptr;
}

void NodeState::bind(std::uint32_t socket, Value address) {
  bound.insert(placeOfPort(*this, address), socket);
  sockets[socket].address = std::move(address);
}

bool NodeState::hasStarted(NodeId node) const {
  return node == kSystemNode || std::ranges::binary_search(started, node);
}

std::optional<Premise> failedPremise(const Thread& thread, const NodeState& node) {
  const Operands operands = thread.operands();
  switch (thread.redex().form) {
    case Form::Fork:
    case Form::Ref: return std::nullopt;
    case Form::Rand: return unless(isAtLeast(operands[0], 1), Premise::PositiveBound);
    case Form::Start:
      return node.id == kSystemNode
                 ? unless(!node.hasStarted(thread.current.at->index), Premise::FreeIp)
                 : Premise::CallerIsSystem;
    case Form::Load:
    case Form::Store:
    case Form::Cas: return unless(node.hasCell(operands[0]), Premise::OwnCell);
    case Form::Socket: return unless(operands[0].is(Value::Kind::Unit), Premise::UnitOperand);
    default: return lackOfSocketStep(thread, node);
  }
}

Effect performEffect(Thread& thread, NodeState& node, Draw draw, Budget& budget) {
  EffectRules rules(thread, node, budget);
  switch (thread.redex().form) {
    case Form::Rand: return rules.rand(draw);
    case Form::Fork: return rules.fork();
    case Form::Start: return rules.assignNewIp();
    case Form::Ref: return rules.alloc();
    case Form::Load: return rules.load();
    case Form::Store: return rules.store();
    case Form::Cas: return rules.cas();
    case Form::Socket: return rules.newSocket();
    case Form::SocketBind: return rules.socketBind();
    case Form::SendTo: return rules.sendMessage();
    case Form::ReceiveFrom: return rules.receive();
    default: return rules.setTimeout();
  }
}

}  // namespace semlab::aneris
