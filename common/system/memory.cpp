#include "common/system/memory.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <limits>

#include "common/system/descriptor.hpp"

namespace semlab {
namespace {

constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();
/// Room to load a program and to report on it, under however small a limit.
constexpr std::uint64_t kHeadroomMiB = 64;

std::atomic<std::uint64_t> limitInForce = kNoLimit;
std::atomic<std::uint64_t> leftBehindMiB = 0;

/// Allocates nothing, since allocators call it.
std::uint64_t residentMiB() {
  std::array<char, 128> fields{};
  const Descriptor file(::open("/proc/self/statm", O_RDONLY | O_CLOEXEC));
  if (::read(file.get(), fields.data(), fields.size() - 1) <= 0) {
    return 0;
  }
  char* second = nullptr;
  std::strtoull(fields.data(), &second, 10);
  const std::uint64_t pages = std::strtoull(second, nullptr, 10);
  return (pages * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE))) >> 20U;
}

}  // namespace

std::uint64_t memoryInUseMiB() {
  const std::uint64_t resident = residentMiB();
  return resident - std::min<std::uint64_t>(resident, leftBehindMiB);
}

void discountMemoryAbove(std::uint64_t inUseMiB) {
  constexpr std::uint64_t kWorthTrimmingMiB = 16;
  if (memoryInUseMiB() > inUseMiB + kWorthTrimmingMiB) {
    ::malloc_trim(0);
  }
  leftBehindMiB = std::max(residentMiB(), inUseMiB) - inUseMiB;
}

std::optional<std::uint64_t> addressSpaceMiB() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return std::nullopt;
  }
  return limit.rlim_cur >> 20U;
}

MemoryCeiling::MemoryCeiling(std::uint64_t limitMiB) {
  std::uint64_t none = kNoLimit;
  holds_ = limitInForce.compare_exchange_strong(none, std::min(limitMiB, kNoLimit >> 21U));
  if (holds_) {
    static const std::uint64_t kAtFirst = residentMiB();
    discountMemoryAbove(kAtFirst);
  }
}

MemoryCeiling::~MemoryCeiling() {
  if (holds_) {
    limitInForce = kNoLimit;
  }
}

std::optional<std::uint64_t> MemoryCeiling::limitMiB() {
  const std::uint64_t limit = limitInForce;
  return limit != kNoLimit ? std::optional(limit) : std::nullopt;
}

void MemoryCeiling::admit(std::size_t bytes) {
  const std::optional<std::uint64_t> limit = limitMiB();
  if (limit && memoryInUseMiB() + (bytes >> 20U) > *limit + (*limit / 2) + kHeadroomMiB) {
    throw CeilingReached(*limit);
  }
}

}  // namespace semlab
