#include "common/step/pace.hpp"

#include <fmt/core.h>

#include "common/system/memory.hpp"

namespace semlab {

std::string Pace::after(std::uint64_t done, std::string_view things) const {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  const double rate = static_cast<double>(done) / elapsed.count();
  return fmt::format("{:.{}f} {} a second, {} MiB", rate, rate < 10 ? 1 : 0, things,
                     memoryInUseMiB());
}

}  // namespace semlab
