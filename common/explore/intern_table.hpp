#pragma once

#include <algorithm>
#include <memory_resource>
#include <optional>
#include <string_view>

#include "common/explore/shared_set.hpp"
#include "common/term/hash.hpp"

namespace semlab {

/// A SharedSet of byte strings, each with a `T` that is made when the string is first met.
template <class T>
class InternTable {
 public:
  using Id = std::uint32_t;

  Id size() const { return entries_.size(); }
  std::string_view key(Id id) const { return entries_[id].key; }
  const T& operator[](Id id) const { return entries_[id].value; }

  std::optional<Id> find(std::string_view key) const {
    return entries_.find(hashBytes(key), [key](const Entry& entry) { return entry.key == key; });
  }

  /// If `key` is new, its value is what `make` returns. That runs under the lock.
  template <class Make>
  Id intern(std::string_view key, const Make& make) {
    return entries_.intern(
        hashBytes(key), [key](const Entry& entry) { return entry.key == key; },
        [&] { return Entry{keep(key), make()}; });
  }

 private:
  struct Entry {
    std::string_view key;
    T value;
  };

  std::string_view keep(std::string_view key) {
    auto* bytes = static_cast<char*>(keys_.allocate(key.size(), 1));
    std::copy(key.begin(), key.end(), bytes);
    return {bytes, key.size()};
  }

  SharedSet<Entry> entries_;
  std::pmr::monotonic_buffer_resource keys_;
};

}  // namespace semlab
