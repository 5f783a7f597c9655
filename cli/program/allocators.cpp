#include "cli/program/allocators.hpp"

#include <gmp.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "common/system/blocks.hpp"
#include "common/system/exhaustion.hpp"

namespace semlab::cli {
namespace {

// An exception would leave GMP's numbers half updated. Their size is limited, so it is enough that
// the next `new` notices what they took.
void* resizeForGmp(void* block, std::size_t /*oldBytes*/, std::size_t bytes) {
  blocks::count(bytes);
  void* resized = std::realloc(block, bytes);
  if (resized == nullptr) {
    endExhausted(Exhausted::Memory);
  }
  return resized;
}

}  // namespace

void superviseGmp() {
  mp_set_memory_functions([](std::size_t bytes) { return resizeForGmp(nullptr, 0, bytes); },
                          resizeForGmp, nullptr);
}

}  // namespace semlab::cli

#ifndef SEMLAB_SANITIZED  // The sanitizers bring their own.

void* operator new(std::size_t bytes) {
  return semlab::blocks::allocate(std::max<std::size_t>(bytes, 1));
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}

#endif
