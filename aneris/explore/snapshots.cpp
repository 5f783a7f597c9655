#include "aneris/explore/snapshots.hpp"

#include <algorithm>
#include <bit>

#include "common/explore/bytes.hpp"

namespace semlab::aneris {
namespace {

/// Sockets that no thread can reach any more, but that still hold their ports.
std::vector<Socket> abandonedSockets(const NodeState& node, const Renaming& renaming) {
  std::vector<Value> addresses;
  for (std::uint32_t index = 0; index < node.sockets.size(); ++index) {
    if (!renaming.metSocket(index) && node.sockets[index].address) {
      addresses.push_back(*node.sockets[index].address);
    }
  }
  std::ranges::sort(addresses, {}, [](const Value& address) { return address.second().integer(); });
  std::vector<Socket> sockets;
  sockets.reserve(addresses.size());
  for (Value& address : addresses) {
    sockets.push_back({std::move(address)});
  }
  return sockets;
}

}  // namespace

template <class Item>
std::uint32_t Snapshots::Catalogue<Item>::number(const std::string& key, const Item& item) {
  const auto [entry, fresh] = numbers.try_emplace(key, static_cast<std::uint32_t>(items.size()));
  if (fresh) {
    items.push_back(item);  // A copy has no spare capacity.
  }
  return entry->second;
}

std::string Snapshots::take(LocalState state) {
  Renaming renaming(state.node);
  std::string threads;
  if (state.result) {
    state.result = values_.intern(*state.result, renaming);
  }
  for (Thread& thread : state.threads) {
    liveness_.forgetDeadVariables(thread);
    packNumber(threads, numberThread(thread, renaming));
  }
  std::string snapshot;
  packNumber(snapshot, numberMemory(state, renaming));
  return snapshot + threads;
}

LocalState Snapshots::restore(std::string_view snapshot) const {
  Unpacker numbers(snapshot);
  LocalState state = memories_.items[numbers.number()];
  while (!numbers.done()) {
    Thread& thread = state.threads.emplace_back(threads_.items[numbers.number()]);
    if (!thread.id.isMain()) {
      thread.id.number = state.node.threadsMade++;
    }
  }
  return state;
}

const std::optional<Value>& Snapshots::resultOf(std::string_view snapshot) const {
  return memories_.items[Unpacker(snapshot).number()].result;
}

Message Snapshots::intern(const Message& message) {
  return {values_.intern(message.source), values_.intern(message.destination),
          values_.intern(message.text)};
}

void Snapshots::pool(Value& value, Renaming& renaming) {
  value = values_.intern(value, renaming);
  packNumber(key_, value.word());
}

std::uint32_t Snapshots::numberThread(Thread& thread, Renaming& renaming) {
  key_.clear();
  packNumber(key_, (std::uint64_t{thread.id.node} * 2) + (thread.id.isMain() ? 1 : 0));
  packNumber(key_, thread.callers.size());
  // The instructions determine where the frames begin.
  packNumber(key_, std::bit_cast<std::uintptr_t>(thread.current.at));
  for (const Frame caller : thread.callers) {
    packNumber(key_, std::bit_cast<std::uintptr_t>(caller.at));
  }
  for (Value& slot : std::span(thread.stack).first(thread.height)) {
    pool(slot, renaming);
  }
  thread.trim();
  return threads_.number(key_, thread);
}

std::uint32_t Snapshots::numberMemory(LocalState& state, Renaming& renaming) {
  NodeState& old = state.node;
  LocalState memory{{.id = old.id, .started = std::move(old.started)}, {}, state.result};
  key_.clear();
  packNumber(key_, old.id);
  packNumber(key_, state.result ? state.result->word() : 0);
  packNumber(key_, memory.node.started.size());
  for (const NodeId started : memory.node.started) {
    packNumber(key_, started);
  }
  if (!state.threads.empty()) {
    // Each cell can lead to more.
    while (memory.node.heap.size() < renaming.cells().size()) {
      pool(memory.node.heap.emplace_back(old.heap[renaming.cells()[memory.node.heap.size()]]),
           renaming);
    }
    packNumber(key_, 0);  // No value has this word.
    std::vector<Socket> abandoned = abandonedSockets(old, renaming);
    for (const std::uint32_t index : renaming.sockets()) {
      keepSocket(old.sockets[index], memory.node);
    }
    for (Socket& socket : abandoned) {
      keepSocket(socket, memory.node);
    }
  }
  return memories_.number(key_, memory);
}

void Snapshots::keepSocket(Socket& socket, NodeState& node) {
  if (socket.address) {
    socket.address = values_.intern(*socket.address);
  }
  packNumber(key_, socket.address ? socket.address->word() : 0);
  packNumber(key_, (socket.buffer.size() * 2) + (socket.blocking ? 1 : 0));
  for (Message& message : socket.buffer) {
    message = intern(message);
    packNumber(key_, message.source.word());
    packNumber(key_, message.text.word());
  }
  node.sockets.push_back(std::move(socket));
}

}  // namespace semlab::aneris
