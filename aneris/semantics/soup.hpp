#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "aneris/semantics/node.hpp"

namespace semlab::aneris {

/// What the network may do besides delivering.
struct Faults {
  bool drop = false;
  std::uint64_t duplicates = 0;  ///< For each send.
};

/// The messages in transit. Every operation takes constant time, however many there are.
class Soup {
 public:
  struct Copy {
    Message message;
    std::uint64_t spare = 0;  ///< How often it may still be duplicated.
    Value socket;             ///< The handle bound to its destination, once there is one.
  };

  void add(Message message, std::uint64_t spare);
  /// Makes the messages for `address` deliverable, from now on.
  void bind(const Value& address, const Value& socket);

  /// The copies whose destination is bound. The others can only wait.
  const std::vector<Copy>& deliverable() const { return deliverable_; }
  /// So many of the first deliverable copies may still be duplicated.
  std::size_t duplicable() const { return duplicable_; }
  Copy remove(std::size_t index);
  void duplicate(std::size_t index);

  /// Every copy, in an order that depends on the run alone.
  std::vector<const Copy*> copies() const;

 private:
  struct Destination {
    std::optional<Value> socket;
    std::vector<Copy> early;
  };

  Destination& destinationOf(const Value& address);
  void admit(Copy copy);

  std::unordered_map<Value, std::size_t, ByAddress, ByAddress> indexOf_;
  std::vector<Destination> destinations_;
  std::vector<Copy> deliverable_;
  std::size_t duplicable_ = 0;
};

}  // namespace semlab::aneris
