#include "common/system/blocks.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <new>

#include "common/system/memory.hpp"
#include "common/system/watchdog.hpp"

namespace semlab::blocks {
namespace {

using detail::bytesSinceLook;
using detail::kBytesBetweenLooks;
using detail::kLargeBytes;

/// Only advice: it changes no content, and the system may ignore it.
void preferHugePages(void* from, std::size_t bytes) {
  static const auto kPageBytes = static_cast<std::uintptr_t>(::sysconf(_SC_PAGESIZE));
  const std::size_t intoPage = reinterpret_cast<std::uintptr_t>(from) % kPageBytes;
  ::madvise(static_cast<char*>(from) - intoPage, intoPage + bytes, MADV_HUGEPAGE);
}

void* resizeOrThrow(void* block, std::size_t bytes) {
  void* resized = std::realloc(block, bytes);
  if (resized == nullptr) {
    throw std::bad_alloc();
  }
  return resized;
}

}  // namespace

// A thread's heap gets huge pages only if glibc opens all of it at once, as the padding makes it
// do.
void expectGrowth() {
  constexpr int kHeapBytes = 64 << 20;
  static const bool kPadded =
      ::mallopt(M_TOP_PAD, kHeapBytes) != 0 && ::mallopt(M_MMAP_THRESHOLD, kHeapBytes / 4) != 0;
  if (void* top = kPadded ? std::malloc(kLargeBytes) : nullptr) {
    preferHugePages(top, kHeapBytes);
    std::free(top);
  }
}

void* resize(void* block, std::size_t bytes) {
  if (bytes < kLargeBytes && bytesSinceLook < kBytesBetweenLooks) {
    count(bytes);
    return resizeOrThrow(block, bytes);
  }
  bytesSinceLook = 0;
  const std::size_t had = ::malloc_usable_size(block);
  MemoryCeiling::admit(bytes > had ? bytes - had : 0);
  watchdog::check();
  void* resized = resizeOrThrow(block, bytes);
  if (bytes < kLargeBytes) {
    expectGrowth();
  } else {
    preferHugePages(resized, ::malloc_usable_size(resized));
  }
  return resized;
}

}  // namespace semlab::blocks
