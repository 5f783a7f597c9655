#include "aneris/logic/ghost_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "aneris/semantics/configuration.hpp"
#include "aneris/semantics/readback.hpp"
#include "common/display/layout.hpp"

namespace semlab::aneris {
namespace {

constexpr std::size_t kMaxHistoryShown = 4;

/// "T(client:1) by HT-SEND".
Doc resource(std::initializer_list<RuleId> rules, const std::string& name) {
  std::vector<Doc> names;
  for (const RuleId rule : rules) {
    names.emplace_back(ruleOf(rule).name);
  }
  return name + doc::faint(" by " + renderFlat(doc::join(names, ", ")));
}

Doc setOf(const std::vector<Doc>& items) {
  return items.empty() ? "∅" : doc::list("{", items, "}");
}

Doc allPortsBut(const NodeState& node, const Socket* ignored) {
  std::vector<std::uint32_t> bound = node.bound;
  std::erase_if(bound, [&](std::uint32_t socket) { return &node.sockets[socket] == ignored; });
  const auto port = [&](std::size_t index) {
    return showValue(node.sockets[bound[index]].address->second(), node.id);
  };
  return bound.empty() ? "all" : "all but " + setOf(lastItems(bound.size(), port));
}

}  // namespace

bool GhostState::History::add(const Message& message, std::string shown) {
  if (!members.insert(message.key()).second) {
    return false;
  }
  latest.push_back(std::move(shown));
  if (latest.size() > kMaxHistoryShown) {
    latest.erase(latest.begin());
  }
  return true;
}

Doc GhostState::History::show() const {
  std::vector<Doc> items(latest.begin(), latest.end());
  if (members.size() > latest.size()) {
    items.insert(items.begin(),
                 doc::faint(fmt::format("… {} more", members.size() - latest.size())));
  }
  return setOf(items);
}

std::vector<Change> GhostState::opening() {
  std::vector<Change> changes;
  if (!std::exchange(opened_, true)) {
    for (const Value& address : specification_.addresses()) {
      changes.push_back(
          {resource({RuleId::ProtocolSplit, RuleId::HtProtocol}, "Φ(" + addressText(address) + ")"),
           "unallocated", specification_.protocolOf(address).span.text()});
    }
  }
  return changes;
}

std::optional<Change> GhostState::follow(const Effect& effect, const NodeState& node,
                                         const Socket* socket) {
  switch (effect.rule) {
    case RuleId::AssignNewIp: return start(effect.spawned->id.node, node);
    case RuleId::SocketBind: return bind(node, *socket);
    case RuleId::SendMessage: return send(*effect.message);
    case RuleId::ReceiveSomeMessage: return receive(*effect.message, *socket);
    default: return std::nullopt;
  }
}

Change GhostState::start(NodeId started, const NodeState& system) const {
  std::vector<NodeId> named(code_.nodeCount() - 1);
  std::iota(named.begin(), named.end(), kSystemNode + 1);
  std::vector<NodeId> free;
  std::ranges::set_difference(named, system.started, std::back_inserter(free));
  const auto ip = [&](std::size_t index) { return Doc(code_.ipOf(free[index])); };
  const Doc after = setOf(lastItems(free.size(), ip));
  free.insert(std::ranges::lower_bound(free, started), started);
  return {resource({RuleId::HtStart}, "FreeIp"), setOf(lastItems(free.size(), ip)), after};
}

Change GhostState::bind(const NodeState& node, const Socket& bound) const {
  return {resource({RuleId::PortsSplit, RuleId::HtSocketBind},
                   "FreePorts(" + code_.ipOf(node.id) + ")"),
          allPortsBut(node, &bound), allPortsBut(node, nullptr)};
}

Change GhostState::send(const Message& message) {
  const std::string source = addressText(message.source);
  History& history = transmitted_[message.source];
  const Doc before = history.show();
  const bool fresh = history.add(
      message, abridged(message.text.text()) + " to " + addressText(message.destination));
  return {resource({fresh ? RuleId::HtSend : RuleId::HtSendDuplicate}, "T(" + source + ")"), before,
          fresh ? history.show() : "the same"};
}

Change GhostState::receive(const Message& message, const Socket& socket) {
  const std::string destination = addressText(message.destination);
  History& history = received_[message.destination];
  const Doc before = history.show();
  const bool fresh =
      history.add(message, abridged(message.text.text()) + " from " + addressText(message.source));
  const RuleId rule = socket.blocking ? RuleId::HtReceiveBlocking : RuleId::HtReceiveNonBlocking;
  return {resource({rule}, "R(" + destination + ")"), before,
          fresh ? history.show() : "the same: a duplicate brings no Φ(m)"};
}

}  // namespace semlab::aneris
