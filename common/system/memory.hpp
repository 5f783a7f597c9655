#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>

namespace semlab {

/// The resident size of this process, less what was discounted.
std::uint64_t memoryInUseMiB();
/// The allocators keep much of what finished work has freed. After this, that does not count
/// against the next piece of work: the memory in use is at most `inUseMiB` again. Each command
/// starts so.
void discountMemoryAbove(std::uint64_t inUseMiB);
/// What `ulimit -v` allows, if it is set.
std::optional<std::uint64_t> addressSpaceMiB();

/// Thrown by an allocator that the ceiling refused.
struct CeilingReached : std::bad_alloc {
  explicit CeilingReached(std::uint64_t limit) : limitMiB(limit) {}
  std::uint64_t limitMiB;
};

/// The memory limit of the command that is running. Its Budget stops it at the limit, but only
/// between steps; the ceiling, half as high again, stops one step that asks for too much.
/// Of ceilings that overlap, the first holds.
class MemoryCeiling {
 public:
  explicit MemoryCeiling(std::uint64_t limitMiB);
  MemoryCeiling(const MemoryCeiling&) = delete;
  MemoryCeiling& operator=(const MemoryCeiling&) = delete;
  ~MemoryCeiling();

  /// The limit in force, if a command is running.
  static std::optional<std::uint64_t> limitMiB();
  /// For allocators: throws CeilingReached if `bytes` more would pass the ceiling.
  static void admit(std::size_t bytes);

 private:
  bool holds_ = false;
};

}  // namespace semlab
