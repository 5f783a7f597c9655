#include "common/term/pool.hpp"

namespace semlab::pool::detail {

// Chunks are never given back: their blocks return to the free lists instead.
FreeBlock* carveChunk(std::size_t sizeClass) {
  constexpr std::size_t kChunkBytes = std::size_t{16} * 1024;
  const std::size_t blockBytes = sizeClass * kGrain;
  auto* chunk = static_cast<std::byte*>(::operator new(kChunkBytes));
  FreeBlock* list = nullptr;
  for (std::size_t index = kChunkBytes / blockBytes; index-- > 0;) {
    list = new (chunk + (index * blockBytes)) FreeBlock{list};
  }
  return list;
}

}  // namespace semlab::pool::detail
