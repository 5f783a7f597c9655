#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "aneris/semantics/node.hpp"
#include "common/explore/shared_set.hpp"

namespace semlab::aneris {

/// Numbers the locations and handles of a node anew, in the order in which they are met.
class Renaming {
 public:
  explicit Renaming(const NodeState& node)
      : node_(node.id), cells_(node.heap.size()), sockets_(node.sockets.size()) {}
  /// For values that hold no names.
  Renaming() = default;

  Value rename(const Value& name);
  /// Meets `name`, and says whether its new number is the old one.
  bool keeps(const Value& name) { return rename(name).word() == name.word(); }
  /// The old index of each new one.
  const std::vector<std::uint32_t>& cells() const { return cells_.order; }
  const std::vector<std::uint32_t>& sockets() const { return sockets_.order; }
  bool metSocket(std::uint32_t index) const { return sockets_.numbers[index] != kUnmet; }

 private:
  friend class ValuePool;
  static constexpr std::uint32_t kUnmet = UINT32_MAX;

  struct Names {
    explicit Names(std::size_t count = 0) : numbers(count, kUnmet) { order.reserve(count); }
    std::uint32_t meet(std::uint32_t index);

    std::vector<std::uint32_t> numbers;
    std::vector<std::uint32_t> order;
  };

  NodeId node_ = kSystemNode;
  Names cells_;
  Names sockets_;
  std::size_t objectsVisited_ = 0;
  std::vector<Value> fields_;  // A stack of the fields of the objects under construction.
  std::pmr::monotonic_buffer_resource arena_;
  /// An original and its pooled copy, by the word of the original, which is kept so that no other
  /// object can take its address.
  std::pmr::unordered_map<std::uint64_t, std::pair<Value, Value>> renamed_{&arena_};
};

/// Keeps one copy of each value, so that a state can name a value of any size by its word.
/// Threads may share the pool, and the values that they borrow from it.
class ValuePool {
 public:
  /// The pool's copy of `value` with its names renamed.
  Value intern(const Value& value, Renaming& renaming);
  /// For a value that holds no names.
  Value intern(const Value& value) {
    Renaming none;
    return intern(value, none);
  }

  /// False only if `value` certainly holds no location or handle.
  static bool mayHoldNames(const Value& value) {
    return value.isObject() ? value.marks() != kPooled : value.isName();
  }

 private:
  static constexpr std::uint8_t kPooled = 1;
  static constexpr std::uint8_t kPooledWithNames = 2;

  Value internCompound(const Value& value, Renaming& renaming);
  /// The fields are pooled, so their words decide.
  Value internFields(Value::Kind kind, std::span<const Value> fields);
  Value internLeaf(const Value& value);

  SharedSet<Value> values_;
};

/// The locations and handles in `values`, once each, in the order in which a renaming meets them.
std::vector<Value> namesIn(std::span<const Value> values);

/// The cells and sockets of a node that can be reached from some values.
class Reach {
 public:
  explicit Reach(const NodeState& node)
      : node_(node), cells_(node.heap.size()), sockets_(node.sockets.size()) {}

  void extendFrom(std::span<const Value> roots);
  /// False for a name that is younger than this.
  bool covers(const Value& name) const;

 private:
  const NodeState& node_;
  std::vector<bool> cells_;
  std::vector<bool> sockets_;
};

}  // namespace semlab::aneris
