#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <memory>
#include <mutex>
#include <new>
#include <optional>
#include <utility>
#include <vector>

namespace semlab {

/// A growing set that threads share. Items are numbered from 0 as they arrive, and neither move nor
/// leave. Only adding one takes a lock.
///
/// With several threads the numbers differ from run to run, so no result may depend on their order.
template <class T>
class SharedSet {
 public:
  using Id = std::uint32_t;

  SharedSet() { slots_ = &generations_.emplace_front(kFirstSegment); }
  SharedSet(const SharedSet&) = delete;
  SharedSet& operator=(const SharedSet&) = delete;
  ~SharedSet() {
    for (Id id = 0; id < size(); ++id) {
      std::destroy_at(&(*this)[id]);
    }
    for (std::size_t segment = 0; segments_[segment] != nullptr; ++segment) {
      std::allocator<T>().deallocate(segments_[segment], kFirstSegment << segment);
    }
  }

  Id size() const { return size_.load(std::memory_order_acquire); }
  const T& operator[](Id id) const {
    const auto [segment, offset] = placeOf(id);
    return segments_[segment][offset];
  }

  /// The item with this hash of which `matches` holds.
  template <class Matches>
  std::optional<Id> find(std::uint64_t hash, const Matches& matches) const {
    const Slots& slots = *slots_.load(std::memory_order_acquire);
    for (std::size_t index = hash >> 32U;; ++index) {
      const std::uint64_t slot = slots[index & (slots.size() - 1)].load(std::memory_order_acquire);
      if (slot == 0) {
        return std::nullopt;
      }
      if (const Id id = static_cast<Id>(slot) - 1;
          slot >> 32U == hash >> 32U && matches((*this)[id])) {
        return id;
      }
    }
  }

  /// As `find`, but adds what `make` returns if there is none. `make` runs under the lock.
  template <class Matches, class Make>
  Id intern(std::uint64_t hash, const Matches& matches, const Make& make) {
    if (const std::optional<Id> known = find(hash, matches)) {
      return *known;
    }
    const std::lock_guard lock(mutex_);
    if (const std::optional<Id> known = find(hash, matches)) {
      return *known;
    }
    const Id id = size();
    new (makeRoomFor(id)) T(make());
    size_.store(id + 1, std::memory_order_release);
    enter(generations_.front(), (hash >> 32U << 32U) | (id + 1));
    return id;
  }

 private:
  /// Each is 0, or the top half of a hash above an id plus one.
  using Slots = std::vector<std::atomic<std::uint64_t>>;

  /// Each segment of items is twice as long as the one before.
  static constexpr std::size_t kFirstSegment = 16;
  static constexpr Id kMaxItems = Id{1} << 31U;
  static constexpr std::size_t kCacheLine = 64;

  static std::pair<std::size_t, std::size_t> placeOf(Id id) {
    const std::size_t segment = std::bit_width((id / kFirstSegment) + 1) - 1;
    return {segment, id + kFirstSegment - (kFirstSegment << segment)};
  }

  static void enter(Slots& slots, std::uint64_t slot) {
    std::size_t index = slot >> 32U;
    while (slots[index & (slots.size() - 1)].load(std::memory_order_relaxed) != 0) {
      ++index;
    }
    slots[index & (slots.size() - 1)].store(slot, std::memory_order_release);
  }

  T* makeRoomFor(Id id) {
    if (id == kMaxItems) {
      throw std::bad_alloc();
    }
    if (id >= generations_.front().size() / 4 * 3) {
      growSlots();
    }
    const auto [segment, offset] = placeOf(id);
    if (segments_[segment] == nullptr) {
      segments_[segment] = std::allocator<T>().allocate(kFirstSegment << segment);
    }
    return segments_[segment] + offset;
  }

  void growSlots() {
    const Slots& old = generations_.front();
    Slots& larger = generations_.emplace_front(old.size() * 2);
    for (const std::atomic<std::uint64_t>& each : old) {
      if (const std::uint64_t slot = each.load(std::memory_order_relaxed); slot != 0) {
        enter(larger, slot);
      }
    }
    slots_.store(&larger, std::memory_order_release);
  }

  std::atomic<const Slots*> slots_;
  std::array<T*, 32> segments_{};

  alignas(kCacheLine) std::mutex mutex_;
  std::atomic<Id> size_ = 0;
  std::forward_list<Slots> generations_;  // The newest first. A reader may still be in an old one.
};

}  // namespace semlab
