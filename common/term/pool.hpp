#pragma once

#include <array>
#include <cstddef>
#include <new>

/// Per-thread free lists for the small nodes that machines make and drop by the million.
/// Blocks are aligned to 8 bytes, and may be freed by another thread than the one that took them.
namespace semlab::pool {

namespace detail {

inline constexpr std::size_t kGrain = 8;
#ifdef SEMLAB_SANITIZED
inline constexpr std::size_t kLargest = 0;  // Let the sanitizer see every block.
#else
inline constexpr std::size_t kLargest = 256;
#endif

struct FreeBlock {
  FreeBlock* next;
};

inline constinit thread_local std::array<FreeBlock*, (kLargest / kGrain) + 1> freeLists{};

constexpr std::size_t sizeClass(std::size_t bytes) { return (bytes + kGrain - 1) / kGrain; }
FreeBlock* carveChunk(std::size_t sizeClass);

}  // namespace detail

/// `bytes` is at least 1.
inline void* allocate(std::size_t bytes) {
  if (bytes > detail::kLargest) {
    return ::operator new(bytes);
  }
  detail::FreeBlock*& list = detail::freeLists[detail::sizeClass(bytes)];
  detail::FreeBlock* block = list != nullptr ? list : detail::carveChunk(detail::sizeClass(bytes));
  list = block->next;
  return block;
}

/// `bytes` is what `allocate` was asked for.
inline void free(void* memory, std::size_t bytes) noexcept {
  if (bytes > detail::kLargest) {
    ::operator delete(memory);
    return;
  }
  detail::FreeBlock*& list = detail::freeLists[detail::sizeClass(bytes)];
  list = new (memory) detail::FreeBlock{list};
}

}  // namespace semlab::pool
