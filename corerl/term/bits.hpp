#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "corerl/term/heap.hpp"

namespace semlab::corerl {

/// Borrowed bits, the most significant of each byte first.
struct BitView {
  const std::uint8_t* bytes = nullptr;
  std::size_t offset = 0;
  std::size_t size = 0;

  static BitView of(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), 0, text.size() * 8};
  }
  BitView slice(std::size_t start, std::size_t count) const {
    return {bytes, offset + start, count};
  }
  /// `count` bits, at most 64, as a number.
  std::uint64_t read(std::size_t start, std::size_t count) const;
};

inline BitView bitsOf(Term bitstring) {
  return {reinterpret_cast<const std::uint8_t*>(bitstring[0].cells() + 2), bitstring[1].asCount(),
          bitstring[2].asCount()};
}

/// Writes bits into room that is there already. It keeps those before it in its first byte.
class BitCursor {
 public:
  BitCursor(std::uint8_t* bytes, std::size_t at) : bytes_(bytes), at_(at) {}

  /// The low `count` bits of `value`; at most 64.
  void write(std::uint64_t value, std::size_t count);
  void write(BitView bits);
  /// `count` copies of one bit.
  void fill(bool bit, std::size_t count);

 private:
  std::size_t bitsToNextByte() const { return (8 - at_ % 8) % 8; }

  std::uint8_t* bytes_;
  std::size_t at_;
};

/// Collects bits outside any heap.
class BitWriter {
 public:
  /// Adds `count` bits, which the caller writes before it adds any more.
  BitCursor extend(std::size_t count);
  void write(std::uint64_t value, std::size_t count) { extend(count).write(value, count); }
  void write(BitView bits) { extend(bits.size).write(bits); }
  BitView view() const { return {bytes_.data(), 0, size_}; }

 private:
  std::vector<std::uint8_t> bytes_;
  std::size_t size_ = 0;
};

/// A new bitstring, whose last bits the caller has yet to write.
struct UnwrittenBits {
  Term bitstring;
  BitCursor rest;
};

UnwrittenBits newBits(Heap& heap, std::size_t size);
/// Takes amortised time in proportion to `more`: the last bitstring in a buffer grows in place.
UnwrittenBits extendBits(Heap& heap, Term bitstring, std::size_t more);

Term makeBits(Heap& heap, BitView bits);
inline Term makeBinary(Heap& heap, std::string_view bytes) {
  return makeBits(heap, BitView::of(bytes));
}
/// A binary of `times` copies of `bytes`.
Term repeatBytes(Heap& heap, std::string_view bytes, std::size_t times);
/// Shares the bits of `bitstring`.
inline Term sliceBits(Heap& heap, Term bitstring, std::size_t start, std::size_t count) {
  return heap.box(Box::Bits,
                  {bitstring[0], Term::count(bitstring[1].asCount() + start), Term::count(count)});
}
Term appendBits(Heap& heap, Term bitstring, BitView more);
/// The bytes of a binary, which stay in `heap`; `badarg` for any other term.
std::string_view bytesOf(Heap& heap, Term binary);
/// Bit by bit; a proper prefix comes first.
int compareBits(BitView a, BitView b);

}  // namespace semlab::corerl
