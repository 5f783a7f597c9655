#pragma once

#include <cstdint>
#include <string_view>

namespace semlab {

/// The same on every machine and in every release, so it may be stored.
std::uint64_t hashBytes(std::string_view bytes);

/// Folds `value` into `seed`; the order of the values matters.
constexpr std::uint64_t hashCombine(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t mixed = (seed + 0x9E3779B97F4A7C15U) * 0xBF58476D1CE4E5B9U ^ value;
  const std::uint64_t spread = (mixed ^ (mixed >> 32U)) * 0x94D049BB133111EBU;
  return spread ^ (spread >> 29U);
}

}  // namespace semlab
