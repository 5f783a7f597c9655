#pragma once

#include <cstddef>
#include <cstdlib>

/// `malloc` and `realloc` under the limits of the running command: the program's `operator new`,
/// and for stacks and heaps that manage raw memory. They throw a `bad_alloc` that says which limit
/// was reached, and put much memory on huge pages, which makes touching it several times as fast.
/// `std::free` takes the blocks back.
namespace semlab::blocks {

namespace detail {

inline constexpr std::size_t kBytesBetweenLooks = std::size_t{16} << 20U;
inline constexpr std::size_t kLargeBytes = std::size_t{4} << 20U;
inline constinit thread_local std::size_t bytesSinceLook = 0;

}  // namespace detail

/// Leaves `block`, which may be null, as it was if it throws. A huge block moves without a copy.
void* resize(void* block, std::size_t bytes);

/// Puts the small blocks that this thread takes next on huge pages, also those of plain `malloc`.
void expectGrowth();

/// For an allocator that cannot refuse: makes the next allocation look at the limits sooner.
inline void count(std::size_t bytes) { detail::bytesSinceLook += bytes; }

/// `bytes` is at least 1.
inline void* allocate(std::size_t bytes) {
  if (bytes < detail::kLargeBytes && detail::bytesSinceLook < detail::kBytesBetweenLooks) {
    count(bytes);
    if (void* block = std::malloc(bytes)) [[likely]] {
      return block;
    }
  }
  return resize(nullptr, bytes);
}

}  // namespace semlab::blocks
