#pragma once

#include <algorithm>
#include <cstddef>

#include "corerl/bifs/families.hpp"
#include "corerl/term/bits.hpp"

// Sizes and parts of binaries, as arguments give them. Each raises `badarg` for a bad one.
namespace semlab::corerl::bifs {

inline std::size_t bitSizeOf(Term bitstring) {
  require(bitstring.isBitstring());
  return bitsOf(bitstring).size;
}

inline std::size_t byteSizeOf(Term binary) {
  require(binary.isBinary());
  return bitsOf(binary).size / 8;
}

/// A stretch of a binary, in bytes.
struct Stretch {
  std::size_t start = 0;
  std::size_t length = 0;

  std::size_t end() const { return start + length; }
};

inline Term partOf(Heap& heap, Term binary, Stretch part) {
  return sliceBits(heap, binary, 8 * part.start, 8 * part.length);
}

/// A negative length goes backwards from the position.
inline Stretch stretchOf(std::size_t size, Term position, Term length) {
  const std::size_t from = countIn(position, 0, size);
  require(length.isSmall());
  const std::size_t to = countIn(Term::small(position.asSmall() + length.asSmall()), 0, size);
  return {std::min(from, to), std::max(from, to) - std::min(from, to)};
}

inline Stretch stretchOf(std::size_t size, Term pair) {
  require(pair.isTuple(2));
  return stretchOf(size, pair[0], pair[1]);
}

}  // namespace semlab::corerl::bifs
