#include "corerl/term/bits.hpp"

#include <algorithm>
#include <cstring>
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

/// Keeps the bits of `to` before `at`, and clears those after the last one written in its byte.
void storeBits(std::uint8_t* to, std::size_t at, std::uint64_t value, std::size_t count) {
  while (count > 0) {
    const std::size_t room = 8 - at % 8;
    const std::size_t taken = std::min(room, count);
    const std::uint64_t piece = value >> (count - taken) & ((1U << taken) - 1);
    const unsigned kept = room == 8 ? 0 : to[at / 8] & (0xFFU << room);
    to[at / 8] = static_cast<std::uint8_t>(kept | piece << (room - taken));
    at += taken;
    count -= taken;
  }
}

void copyBits(std::uint8_t* to, std::size_t at, BitView bits) {
  std::size_t done = 0;
  while (at % 8 == 0 && bits.offset % 8 == 0 && bits.size - done >= 8) {
    constexpr std::size_t kMostBytesAtOnce = 1U << 20U;
    const std::size_t bytes = std::min((bits.size - done) / 8, kMostBytesAtOnce);
    std::memcpy(to + (at + done) / 8, bits.bytes + (bits.offset + done) / 8, bytes);
    done += 8 * bytes;
    noteWork(bytes / 8);
  }
  for (; done < bits.size; done += 64) {
    const std::size_t count = std::min<std::size_t>(64, bits.size - done);
    storeBits(to, at + done, bits.read(done, count), count);
    noteWork(1);
  }
}

Term makeBuffer(Heap& heap, std::size_t capacityBits) {
  const Term buffer = heap.box(Box::Buffer, 1 + (capacityBits + 63) / 64);
  buffer.cells()[1] = Term::count(0);
  return buffer;
}

std::size_t usedBits(Term buffer) { return buffer[0].asCount(); }

std::uint8_t* bytesIn(Term buffer) { return reinterpret_cast<std::uint8_t*>(buffer.cells() + 2); }

void fillBuffer(Term buffer, BitView bits) {
  copyBits(bytesIn(buffer), usedBits(buffer), bits);
  buffer.cells()[1] = Term::count(usedBits(buffer) + bits.size);
}

/// The last `size` bits that were put in `buffer`.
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

void BitWriter::reserve(std::size_t more) {
  if (const std::size_t needed = (size_ + more + 7) / 8; needed > bytes_.size()) {
    // The vector doubles its capacity, but only its size takes up memory.
    constexpr std::size_t kMostAhead = 1U << 16U;
    bytes_.resize(needed + std::min(needed, kMostAhead));
  }
}

void BitWriter::write(std::uint64_t value, std::size_t count) {
  reserve(count);
  storeBits(bytes_.data(), size_, value, count);
  size_ += count;
}

void BitWriter::write(BitView bits) {
  reserve(bits.size);
  copyBits(bytes_.data(), size_, bits);
  size_ += bits.size;
}

Term makeBits(Heap& heap, BitView bits) {
  const Term buffer = makeBuffer(heap, bits.size);
  fillBuffer(buffer, bits);
  return endOfBuffer(heap, buffer, bits.size);
}

Term repeatBytes(Heap& heap, std::string_view bytes, std::size_t times) {
  std::size_t size = 0;
  heap.checkRoom(__builtin_mul_overflow(bytes.size(), times, &size) ? SIZE_MAX : size);
  const Term buffer = makeBuffer(heap, 8 * size);
  fillBuffer(buffer, BitView::of(bytes.substr(0, size)));
  for (std::size_t filled = usedBits(buffer); filled < 8 * size; filled = usedBits(buffer)) {
    fillBuffer(buffer, {bytesIn(buffer), 0, std::min(filled, 8 * size - filled)});
  }
  return endOfBuffer(heap, buffer, 8 * size);
}

Term appendBits(Heap& heap, Term bitstring, BitView more) {
  const BitView start = bitsOf(bitstring);
  const std::size_t size = start.size + more.size;
  Term buffer = bitstring[0];
  // A permanent buffer may be in use on other threads.
  const bool growsInPlace = buffer.isCollected() && start.offset + start.size == usedBits(buffer) &&
                            start.offset + size <= (buffer.size() - 1) * 64;
  if (!growsInPlace) {
    buffer = makeBuffer(heap, size + start.size);
    fillBuffer(buffer, start);
  }
  fillBuffer(buffer, more);
  return endOfBuffer(heap, buffer, size);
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
