#include "aneris/semantics/configuration.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "aneris/semantics/readback.hpp"

namespace semlab::aneris {
namespace {

constexpr std::size_t kMaxItemsShown = 40;

}  // namespace

std::vector<Doc> lastItems(std::size_t count, FunctionRef<Doc(std::size_t)> show) {
  const std::size_t skipped = count - std::min(count, kMaxItemsShown);
  std::vector<Doc> items;
  if (skipped != 0) {
    items.push_back(doc::faint(fmt::format("… {} more", skipped)));
  }
  for (std::size_t index = skipped; index < count; ++index) {
    items.push_back(show(index));
  }
  return items;
}

Doc showMessage(const Message& message) {
  return addressText(message.source) + " → " + addressText(message.destination) + " " +
         doc::literal(abridged(message.text.text()));
}

Doc showSocket(const Socket& socket) {
  const std::vector<Doc> buffer = lastItems(socket.buffer.size(), [&](std::size_t index) {
    return doc::literal(abridged(socket.buffer[index].text.text()));
  });
  return doc::list("(",
                   {socket.address ? showValue(*socket.address, kSystemNode) : "unbound",
                    socket.blocking ? "blocking" : "non-blocking", doc::list("[", buffer, "]")},
                   ")");
}

std::string nameOf(ThreadId thread, const Code& code) {
  return thread.isMain() ? "the main thread"
                         : fmt::format("thread {} on {}", thread.number, code.ipOf(thread.node));
}

Doc showNode(const NodeState& node, std::span<const Thread* const> threads, const Code& code) {
  std::vector<Doc> lines = lastItems(threads.size(), [&](std::size_t index) {
    return fmt::format("thread {}: ", threads[index]->id.number) +
           doc::align(showThread(*threads[index]));
  });
  if (!node.heap.empty()) {
    lines.push_back("heap: " + doc::mapping(lastItems(node.heap.size(), [&](std::size_t index) {
                      return doc::binding(fmt::format("ℓ{}", index + 1),
                                          showValue(node.heap[index], node.id));
                    })));
  }
  if (!node.sockets.empty()) {
    lines.push_back(
        "sockets: " + doc::mapping(lastItems(node.sockets.size(), [&](std::size_t index) {
          return doc::binding(fmt::format("sh{}", index + 1), showSocket(node.sockets[index]));
        })));
  }
  lines.insert(lines.begin(), Doc("node " + code.ipOf(node.id), Style::Strong));
  return doc::nest(doc::join(lines, doc::hardLine()));
}

Doc showSystem(std::vector<Doc> nodes, const std::optional<Value>& result,
               std::span<const Message* const> inTransit) {
  if (result) {
    nodes.push_back("main thread: " + doc::align(showValue(*result, kSystemNode)));
  }
  if (!inTransit.empty()) {
    const auto shown =
        lastItems(inTransit.size(), [&](std::size_t at) { return showMessage(*inTransit[at]); });
    nodes.push_back("in transit: " + doc::list("{", shown, "}"));
  }
  return doc::join(nodes, doc::hardLine());
}

}  // namespace semlab::aneris
