#include "corerl/term/bits.hpp"

#include <endian.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

// So much is written between two looks at the clock.
constexpr std::size_t kMostBytesAtOnce = 1U << 20U;

/// Copies whole words of `bits`, which do not start at a byte.
void copyShifted(std::uint8_t* to, BitView bits) {
  const std::uint8_t* from = bits.bytes + bits.offset / 8;
  const std::size_t shift = bits.offset % 8;
  for (std::size_t at = 0; at < bits.size / 8; at += sizeof(Word)) {
    Word word = 0;
    std::memcpy(&word, from + at, sizeof(Word));
    word = htobe64(be64toh(word) << shift | Word{from[at + sizeof(Word)]} >> (8 - shift));
    std::memcpy(to + at, &word, sizeof(Word));
  }
}

Term makeBuffer(Heap& heap, std::size_t capacityBits) {
  const Term buffer = heap.box(Box::Buffer, 1 + (capacityBits + 63) / 64);
  buffer.cells()[1] = Term::count(0);
  return buffer;
}

std::size_t usedBits(Term buffer) { return buffer[0].asCount(); }

std::uint8_t* bytesIn(Term buffer) { return reinterpret_cast<std::uint8_t*>(buffer.cells() + 2); }

/// Takes the next `count` bits of `buffer` into use.
BitCursor claim(Term buffer, std::size_t count) {
  const std::size_t used = usedBits(buffer);
  buffer.cells()[1] = Term::count(used + count);
  return {bytesIn(buffer), used};
}

/// The last `size` bits that are in use in `buffer`.
Term endOfBuffer(Heap& heap, Term buffer, std::size_t size) {
  return heap.box(Box::Bits, {buffer, Term::count(usedBits(buffer) - size), Term::count(size)});
}

}  // namespace

std::uint64_t BitView::read(std::size_t start, std::size_t count) const {
  if (count == 0) {
    return 0;
  }
  const std::size_t at = offset + start;
  const std::uint8_t* byte = bytes + at / 8;
  std::uint64_t value = *byte & (0xFFU >> at % 8);
  std::size_t have = 8 - at % 8;
  if (have >= count) {
    return value >> (have - count);
  }
  for (; count - have >= 8; have += 8) {
    value = value << 8U | *++byte;
  }
  const std::size_t rest = count - have;
  return rest == 0 ? value : value << rest | static_cast<unsigned>(byte[1] >> (8 - rest));
}

void BitCursor::write(std::uint64_t value, std::size_t count) {
  std::size_t at = std::exchange(at_, at_ + count);
  for (std::uint8_t* const to = bytes_; count > 0;) {
    const std::size_t room = 8 - at % 8;
    const std::size_t taken = std::min(room, count);
    const std::uint64_t piece = value >> (count - taken) & ((1U << taken) - 1);
    const unsigned kept = room == 8 ? 0 : to[at / 8] & (0xFFU << room);
    to[at / 8] = static_cast<std::uint8_t>(kept | piece << (room - taken));
    at += taken;
    count -= taken;
  }
}

void BitCursor::write(BitView bits) {
  std::size_t done = std::min(bits.size, bitsToNextByte());
  write(bits.read(0, done), done);
  while (bits.size - done >= 64) {
    const BitView words =
        bits.slice(done, std::min((bits.size - done) / 64 * 64, 8 * kMostBytesAtOnce));
    if (words.offset % 8 == 0) {
      std::memcpy(bytes_ + at_ / 8, words.bytes + words.offset / 8, words.size / 8);
    } else {
      copyShifted(bytes_ + at_ / 8, words);
    }
    at_ += words.size;
    done += words.size;
    noteWork(words.size / 64);
  }
  write(bits.read(done, bits.size - done), bits.size - done);
}

void BitCursor::fill(bool bit, std::size_t count) {
  const std::uint64_t word = bit ? UINT64_MAX : 0;
  const std::size_t end = at_ + count;
  write(word, std::min(count, bitsToNextByte()));
  while (end - at_ >= 8) {
    const std::size_t bytes = std::min((end - at_) / 8, kMostBytesAtOnce);
    std::memset(bytes_ + at_ / 8, bit ? 0xFF : 0, bytes);
    at_ += 8 * bytes;
    noteWork(bytes / 8);
  }
  write(word, end - at_);
}

BitCursor BitWriter::extend(std::size_t count) {
  if (const std::size_t needed = (size_ + count + 7) / 8; needed > bytes_.size()) {
    // The vector doubles its capacity, but only its size takes up memory.
    constexpr std::size_t kMostAhead = 1U << 16U;
    bytes_.resize(needed + std::min(needed, kMostAhead));
  }
  return {bytes_.data(), std::exchange(size_, size_ + count)};
}

UnwrittenBits newBits(Heap& heap, std::size_t size) {
  const Term buffer = makeBuffer(heap, size);
  const BitCursor all = claim(buffer, size);
  return {endOfBuffer(heap, buffer, size), all};
}

UnwrittenBits extendBits(Heap& heap, Term bitstring, std::size_t more) {
  const BitView start = bitsOf(bitstring);
  const std::size_t size = start.size + more;
  Term buffer = bitstring[0];
  // A permanent buffer may be in use on other threads.
  const bool growsInPlace = buffer.isCollected() && start.offset + start.size == usedBits(buffer) &&
                            start.offset + size <= (buffer.size() - 1) * 64;
  if (!growsInPlace) {
    buffer = makeBuffer(heap, size + start.size);
    claim(buffer, start.size).write(start);
  }
  const BitCursor rest = claim(buffer, more);
  return {endOfBuffer(heap, buffer, size), rest};
}

Term makeBits(Heap& heap, BitView bits) {
  auto [bitstring, rest] = newBits(heap, bits.size);
  rest.write(bits);
  return bitstring;
}

Term repeatBytes(Heap& heap, std::string_view bytes, std::size_t times) {
  std::size_t size = 0;
  heap.checkRoom(__builtin_mul_overflow(bytes.size(), times, &size) ? SIZE_MAX : size);
  auto [binary, rest] = newBits(heap, 8 * size);
  rest.write(BitView::of(bytes.substr(0, size)));
  for (std::size_t filled = bytes.size(); filled < size; filled *= 2) {
    rest.write(bitsOf(binary).slice(0, 8 * std::min(filled, size - filled)));
  }
  return binary;
}

Term appendBits(Heap& heap, Term bitstring, BitView more) {
  auto [longer, rest] = extendBits(heap, bitstring, more.size);
  rest.write(more);
  return longer;
}

std::string_view bytesOf(Heap& heap, Term binary) {
  require(binary.isBinary());
  BitView bits = bitsOf(binary);
  noteWork(bits.size / 64);
  if (bits.offset % 8 != 0) {
    bits = bitsOf(makeBits(heap, bits));
  }
  return {reinterpret_cast<const char*>(bits.bytes + bits.offset / 8), bits.size / 8};
}

int compareBits(BitView a, BitView b) {
  const std::size_t shared = std::min(a.size, b.size);
  noteWork(shared / 64);
  std::size_t done = 0;
  if (a.offset % 8 == 0 && b.offset % 8 == 0) {
    if (const int order = std::memcmp(a.bytes + a.offset / 8, b.bytes + b.offset / 8, shared / 8);
        order != 0) {
      return order;
    }
    done = shared / 8 * 8;
  }
  for (; done < shared; done += 64) {
    const std::size_t count = std::min<std::size_t>(64, shared - done);
    if (const std::uint64_t left = a.read(done, count), right = b.read(done, count);
        left != right) {
      return left < right ? -1 : 1;
    }
  }
  return static_cast<int>(a.size > b.size) - static_cast<int>(a.size < b.size);
}

}  // namespace semlab::corerl
