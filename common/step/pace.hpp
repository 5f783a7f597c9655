#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace semlab {

/// Times a piece of work from its construction, for the end of a progress line.
class Pace {
 public:
  /// "1500 states a second, 64 MiB", with "states" for `things`.
  std::string after(std::uint64_t done, std::string_view things) const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace semlab
