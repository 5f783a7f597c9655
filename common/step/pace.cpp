#include "common/step/pace.hpp"

#include <fmt/core.h>

#include "common/system/memory.hpp"

namespace semlab {
namespace {

/// A search may ask after every state, and reading the memory is slow.
std::uint64_t recentMemoryMiB(std::chrono::steady_clock::time_point now) {
  static constinit thread_local std::chrono::steady_clock::time_point stale;
  static constinit thread_local std::uint64_t memory = 0;
  if (now >= stale) {
    stale = now + std::chrono::milliseconds(100);
    memory = memoryInUseMiB();
  }
  return memory;
}

}  // namespace

std::string Pace::after(std::uint64_t done, std::string_view things) const {
  const auto now = std::chrono::steady_clock::now();
  const std::chrono::duration<double> elapsed = now - start_;
  const double rate = static_cast<double>(done) / elapsed.count();
  return fmt::format("{:.{}f} {} a second, {} MiB", rate, rate < 10 ? 1 : 0, things,
                     recentMemoryMiB(now));
}

}  // namespace semlab
