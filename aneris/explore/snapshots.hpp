#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "aneris/explore/liveness.hpp"
#include "aneris/explore/local_state.hpp"
#include "aneris/explore/value_pool.hpp"
#include "common/explore/intern_table.hpp"

namespace semlab::aneris {

/// Turns a local state into a few bytes and back. States get the same bytes if they differ only in
/// dead variables, unreachable cells, and the numbers of their locations, handles and threads.
class Snapshots {
 public:
  /// The parts of all snapshots, each under a key that determines it.
  struct Shared {
    ValuePool values;
    InternTable<PooledThread> threads;
    InternTable<Continuation> continuations;
    InternTable<LocalState> memories;  ///< Without threads.
    /// By the number of a thread and the new names of all that it holds.
    InternTable<std::uint32_t> renamedThreads;
  };

  explicit Snapshots(Shared& shared) : shared_(shared) {}

  std::string take(LocalState state);
  LocalState restore(std::string_view snapshot) const;
  const std::optional<Value>& resultOf(std::string_view snapshot) const;

  Liveness& liveness() { return liveness_; }
  Message intern(const Message& message);

 private:
  /// Replaces the value by the pooled one, and adds it to the key.
  void pool(Value& value, Renaming& renaming);
  void packMember(Member& member, Renaming& renaming, std::string& bytes);
  const Continuation* renamed(const Continuation* outer, Renaming& renaming);
  /// `outer`, with the pooled calls of this number inside it.
  const Continuation* extended(const Continuation* outer, std::uint32_t calls);
  std::uint32_t numberMember(Member& member, Renaming& renaming);
  std::uint32_t numberThread(Thread& thread, Renaming& renaming);
  std::uint32_t numberMemory(LocalState& state, Renaming& renaming);
  void keepSockets(NodeState& old, const Renaming& renaming, NodeState& node);
  void keepSocket(Socket& socket, NodeState& node);

  Shared& shared_;
  Liveness liveness_;
  std::string key_;
};

}  // namespace semlab::aneris
