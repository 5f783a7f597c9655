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

std::string Snapshots::take(LocalState state) {
  Renaming renaming(state.node);
  std::string threads;
  if (state.result) {
    state.result = shared_.values.intern(*state.result, renaming);
  }
  for (Member& member : state.threads) {
    packNumber(threads, numberMember(member, renaming));
  }
  std::string snapshot;
  packNumber(snapshot, numberMemory(state, renaming));
  return snapshot + threads;
}

LocalState Snapshots::restore(std::string_view snapshot) const {
  Unpacker numbers(snapshot);
  LocalState state = shared_.memories[numbers.number()];
  state.threads.reserve(snapshot.size());
  while (!numbers.done()) {
    state.threads.emplace_back(shared_.threads[numbers.number()]);
  }
  return state;
}

const std::optional<Value>& Snapshots::resultOf(std::string_view snapshot) const {
  return shared_.memories[Unpacker(snapshot).number()].result;
}

Message Snapshots::intern(const Message& message) {
  return {shared_.values.intern(message.source), shared_.values.intern(message.destination),
          shared_.values.intern(message.text)};
}

void Snapshots::pool(Value& value, Renaming& renaming) {
  value = shared_.values.intern(value, renaming);
  packNumber(key_, value.word());
}

std::uint32_t Snapshots::numberMember(Member& member, Renaming& renaming) {
  const PooledThread* pooled = member.pooled();
  if (pooled == nullptr) {
    return numberThread(member.edit(), renaming);
  }
  const auto keepsName = [&](const Value& name) {
    return renaming.rename(name).word() == name.word();
  };
  if (std::ranges::all_of(pooled->names, keepsName)) {
    return pooled->number;
  }
  key_.clear();
  packNumber(key_, pooled->number);
  for (const Value& name : pooled->names) {
    packNumber(key_, renaming.rename(name).index());
  }
  InternTable<std::uint32_t>& renamed = shared_.renamedThreads;
  if (const auto known = renamed.find(key_)) {
    return renamed[*known];
  }
  const std::string key = key_;
  const std::uint32_t number = numberThread(member.edit(), renaming);
  renamed.intern(key, [number] { return number; });
  return number;
}

std::uint32_t Snapshots::numberThread(Thread& thread, Renaming& renaming) {
  liveness_.forgetDeadVariables(thread);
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
  return shared_.threads.intern(key_, [&] {
    thread.trim();
    // A copy has no spare capacity.
    return PooledThread{thread, shared_.threads.size(),
                        namesIn(std::span(thread.stack).first(thread.height))};
  });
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
    memory.node.heap.reserve(old.heap.size());
    // Each cell can lead to more.
    while (memory.node.heap.size() < renaming.cells().size()) {
      pool(memory.node.heap.emplace_back(old.heap[renaming.cells()[memory.node.heap.size()]]),
           renaming);
    }
    packNumber(key_, 0);  // No value has this word.
    keepSockets(old, renaming, memory.node);
  }
  return shared_.memories.intern(key_, [&] { return memory; });
}

void Snapshots::keepSockets(NodeState& old, const Renaming& renaming, NodeState& node) {
  std::vector<Socket> abandoned = abandonedSockets(old, renaming);
  for (const std::uint32_t index : renaming.sockets()) {
    keepSocket(old.sockets[index], node);
  }
  for (Socket& socket : abandoned) {
    keepSocket(socket, node);
  }
}

void Snapshots::keepSocket(Socket& socket, NodeState& node) {
  if (socket.address) {
    socket.address = shared_.values.intern(*socket.address);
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
