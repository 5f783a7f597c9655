#include "aneris/explore/snapshots.hpp"

#include <algorithm>
#include <bit>

#include "common/explore/bytes.hpp"

namespace semlab::aneris {

std::string Snapshots::take(LocalState state) {
  Renaming renaming(state.node);
  std::string threads;
  if (state.result) {
    state.result = shared_.values.intern(*state.result, renaming);
  }
  for (Member& member : state.threads) {
    packMember(member, renaming, threads);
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
    const std::uint64_t head = numbers.number();
    state.threads.emplace_back(shared_.threads[head / 2],
                               head % 2 != 0 ? &shared_.continuations[numbers.number()] : nullptr);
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

// Most threads take one number: their own, with a bit for "outer calls follow".
void Snapshots::packMember(Member& member, Renaming& renaming, std::string& bytes) {
  const Continuation* outer = renamed(member.outer(), renaming);
  for (Thread& piece : member.shedOuterCalls()) {
    outer = extended(outer, numberThread(piece, renaming));
  }
  const std::uint64_t number = numberMember(member, renaming);
  packNumber(bytes, (number * 2) + (outer != nullptr ? 1 : 0));
  if (outer != nullptr) {
    packNumber(bytes, outer->number);
  }
}

const Continuation* Snapshots::renamed(const Continuation* outer, Renaming& renaming) {
  bool same = true;
  if (outer != nullptr) {
    outer->forEachName([&](const Value& name) { same = renaming.keeps(name) && same; });
  }
  if (same) {
    return outer;
  }
  const Continuation* result = nullptr;
  for (const PooledThread* piece : outer->pieces()) {
    Member calls(*piece);
    result = extended(result, numberMember(calls, renaming));
  }
  return result;
}

const Continuation* Snapshots::extended(const Continuation* outer, std::uint32_t calls) {
  key_.clear();
  packNumber(key_, calls);
  packNumber(key_, outer != nullptr ? outer->number + 1 : 0);
  InternTable<Continuation>& all = shared_.continuations;
  const Continuation& found = all[all.intern(
      key_, [&] { return Continuation(shared_.threads[calls], outer, all.size()); })];
  if (found.height > kMaxStackSlots) {
    recursionTooDeep(*found.calls->thread.current.at);
  }
  return &found;
}

std::uint32_t Snapshots::numberMember(Member& member, Renaming& renaming) {
  const PooledThread* pooled = member.pooled();
  if (pooled == nullptr) {
    return numberThread(member.edit(), renaming);
  }
  if (std::ranges::all_of(pooled->names, [&](const Value& name) { return renaming.keeps(name); })) {
    return pooled->number;
  }
  key_.clear();
  packNumber(key_, pooled->number);
  for (const Value& name : pooled->names) {
    packNumber(key_, renaming.rename(name).index());
  }
  InternTable<std::uint32_t>& results = shared_.renamedThreads;
  if (const auto known = results.find(key_)) {
    return results[*known];
  }
  const std::string key = key_;
  const std::uint32_t number = numberThread(member.edit(), renaming);
  results.intern(key, [number] { return number; });
  return number;
}

std::uint32_t Snapshots::numberThread(Thread& thread, Renaming& renaming) {
  liveness_.forgetDeadVariables(thread);
  key_.clear();
  packNumber(key_, (std::uint64_t{thread.id.node} * 2) + (thread.id.isMain() ? 1 : 0));
  packNumber(key_, thread.callers.size());
  // The instructions determine where the frames begin.
  packNumber(key_, std::bit_cast<std::uintptr_t>(thread.current.at));
  for (const Instruction* call : thread.callers) {
    packNumber(key_, std::bit_cast<std::uintptr_t>(call));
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
  for (const std::uint32_t index : renaming.sockets()) {
    keepSocket(old.sockets[index], node);
  }
  // A socket that no thread can reach any more still holds its port.
  for (const std::uint32_t index : old.bound) {
    if (!renaming.metSocket(index)) {
      Socket abandoned{old.sockets[index].address};
      keepSocket(abandoned, node);
    }
  }
}

void Snapshots::keepSocket(Socket& socket, NodeState& node) {
  const Value address = socket.address ? shared_.values.intern(*socket.address) : Value();
  packNumber(key_, address.word());
  packNumber(key_, (socket.buffer.size() * 2) + (socket.blocking ? 1 : 0));
  for (Message& message : socket.buffer) {
    message = intern(message);
    packNumber(key_, message.source.word());
    packNumber(key_, message.text.word());
  }
  if (node.sockets.emplace_back(std::move(socket)).address) {
    node.bind(static_cast<std::uint32_t>(node.sockets.size() - 1), address);
  }
}

}  // namespace semlab::aneris
