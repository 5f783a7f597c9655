#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "aneris/explore/liveness.hpp"
#include "aneris/explore/value_pool.hpp"

namespace semlab::aneris {

/// A node with its unfinished threads, in the order of their creation.
struct LocalState {
  NodeState node;
  std::vector<Thread> threads;
  std::optional<Value> result;  ///< Of the main thread.
};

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
  /// Numbers items by a key that determines them.
  template <class Item>
  struct Catalogue {
    std::uint32_t number(const std::string& key, const Item& item);

    std::unordered_map<std::string, std::uint32_t> numbers;
    std::deque<Item> items;
  };

  /// Replaces the value by the pooled one, and adds it to the key.
  void pool(Value& value, Renaming& renaming);
  std::uint32_t numberThread(Thread& thread, Renaming& renaming);
  std::uint32_t numberMemory(LocalState& state, Renaming& renaming);
  void keepSocket(Socket& socket, NodeState& node);

  Liveness liveness_;
  ValuePool values_;
  Catalogue<Thread> threads_;
  Catalogue<LocalState> memories_;  // Without threads.
  std::string key_;
};

}  // namespace semlab::aneris
