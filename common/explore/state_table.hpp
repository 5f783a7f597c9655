#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "common/explore/state_space.hpp"

namespace semlab {

/// The set of visited states. Hashes only speed up the search for a state: its bytes decide.
/// Any number of threads may read while none writes.
class StateTable {
 public:
  StateId size() const { return static_cast<StateId>(starts_.size()); }
  /// The bytes stay where they are as the table grows.
  State state(StateId id) const;

  std::optional<StateId> find(State state, std::uint64_t hash) const;
  /// The id of `state`, which is `size() - 1` if it was new.
  StateId insert(State state, std::uint64_t hash);
  /// Starts fetching the memory that a later `find` or `insert` will need.
  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[home(tagOf(hash))]); }

 private:
  /// The tag is the top half of the hash. It also gives the slot's home, so growing reads no state.
  struct Slot {
    std::uint32_t tag = 0;
    StateId idPlusOne = 0;
  };

  static std::uint32_t tagOf(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32U); }
  std::size_t home(std::uint32_t tag) const { return (tag * slots_.size()) >> 32U; }
  std::size_t after(std::size_t index) const { return (index + 1) & (slots_.size() - 1); }
  std::size_t slotFor(State state, std::uint32_t tag) const;
  void store(State state);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  std::deque<std::string> chunks_;  // Each state is its length, then its bytes.
  std::deque<const char*> starts_;
};

}  // namespace semlab
