#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "aneris/explore/liveness.hpp"
#include "aneris/explore/local_state.hpp"
#include "aneris/explore/value_pool.hpp"

namespace semlab::aneris {

/// Turns a local state into a few bytes and back. States get the same bytes if they differ only in
/// dead variables, unreachable cells, and the numbers of their locations, handles and threads.
class Snapshots {
 public:
  std::string take(LocalState state);
  LocalState restore(std::string_view snapshot) const;
  const std::optional<Value>& resultOf(std::string_view snapshot) const;

  Liveness& liveness() { return liveness_; }
  Message intern(const Message& message);

 private:
  /// Replaces the value by the pooled one, and adds it to the key.
  void pool(Value& value, Renaming& renaming);
  std::uint32_t numberMember(Member& member, Renaming& renaming);
  std::uint32_t numberThread(Thread& thread, Renaming& renaming);
  std::uint32_t numberMemory(LocalState& state, Renaming& renaming);
  void keepSocket(Socket& socket, NodeState& node);

  Liveness liveness_;
  ValuePool values_;
  std::deque<PooledThread> threads_;
  std::deque<LocalState> memories_;  // Without threads.
  // Each is found by a key that determines it.
  std::unordered_map<std::string, std::uint32_t> threadNumbers_;
  std::unordered_map<std::string, std::uint32_t> memoryNumbers_;
  /// By the number of a thread and the new names of all that it holds.
  std::unordered_map<std::string, std::uint32_t> renamedThreads_;
  std::string key_;
};

}  // namespace semlab::aneris
