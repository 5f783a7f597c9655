#include "corerl/equiv/symbolic/bitstrings.hpp"

#include <algorithm>

namespace semlab::corerl::equiv {
namespace {

using Segment = SegmentType::Kind;

constexpr std::size_t kMaxFieldBits = 2048;

struct Chunk {
  Number bits;
  std::size_t width;
};

/// The first `width` bits, a byte at a time.
std::vector<Chunk> takeChunks(Store& store, Value*& bitstring, std::size_t width) {
  std::vector<Chunk> chunks;
  for (std::size_t done = 0; done < width; done += 8) {
    const std::size_t size = std::min<std::size_t>(8, width - done);
    chunks.push_back({takeBits(store, bitstring, size), size});
  }
  return chunks;
}

Value* prependChunks(Store& store, const std::vector<Chunk>& chunks, Value* rest) {
  for (std::size_t i = chunks.size(); i-- > 0;) {
    rest = store.field(chunks[i].bits, chunks[i].width, rest);
  }
  return rest;
}

Number takeInteger(Store& store, Value*& bitstring, const SegmentType& type, std::size_t width) {
  Number value;
  if (type.isLittle) {
    std::size_t shift = 0;
    for (const Chunk& chunk : takeChunks(store, bitstring, width)) {
      value = value + (chunk.bits * powerOfTwo(shift));
      shift += chunk.width;
    }
  } else {
    value = takeBits(store, bitstring, width);
  }
  return type.isSigned && width > 0
             ? select(below(value, powerOfTwo(width - 1)), value, value - powerOfTwo(width))
             : value;
}

Value* matchConstant(Store& store, Value*& bitstring, Term bits, const SegmentType& type,
                     Term size) {
  std::size_t position = 0;
  const Term value = readSegment(store.heap, bits, position, type, size);
  if (value.isNone()) {
    return nullptr;
  }
  takeChunks(store, bitstring, position);
  return store.constant(value);
}

/// Only ASCII is followed.
Value* matchUtf8(Store& store, Value*& bitstring) {
  if (store.path.decide(below(bitSizeOf(store, bitstring), 8))) {
    return nullptr;
  }
  const Number byte = takeBits(store, bitstring, 8);
  if (!store.path.decide(below(byte, 0x80))) {
    throw Abandoned{};
  }
  return store.integer(byte);
}

Value* prependInteger(Store& store, const SegmentType& type, const Number& value, std::size_t width,
                      Value* rest) {
  if (!type.isLittle) {
    return store.field(modulo(value, powerOfTwo(width)), width, rest);
  }
  std::vector<Chunk> chunks;
  for (std::size_t done = 0; done < width; done += 8) {
    const std::size_t size = std::min<std::size_t>(8, width - done);
    chunks.push_back({modulo(floorQuotient(value, powerOfTwo(done)), powerOfTwo(size)), size});
  }
  return prependChunks(store, chunks, rest);
}

Value* prependWhole(Store& store, const SegmentType& type, Value* bitstring, Value* rest) {
  const Number size = bitSizeOf(store, bitstring);
  if (!store.path.decide(equals(modulo(size, type.unit), 0))) {
    store.raise("badarg");
  }
  if (resolve(rest)->form == Form::NoBits) {
    return bitstring;
  }
  if (!size.isConstant()) {
    return nullptr;
  }
  return prependChunks(store, takeChunks(store, bitstring, size.value.small()), rest);
}

}  // namespace

Number bitSizeOf(Store& store, Value* bitstring) {
  std::size_t known = 0;
  for (bitstring = store.open(bitstring); bitstring->form == Form::Field;) {
    store.path.step();
    known += bitstring->width;
    bitstring = store.open(bitstring->parts[0]);
  }
  return bitstring->form == Form::SomeBits ? bitstring->number + known : known;
}

Number takeBits(Store& store, Value*& bitstring, std::size_t width) {
  Number taken;
  while (width > 0) {
    Value* front = store.open(bitstring);
    if (front->form == Form::SomeBits) {
      const std::size_t size = std::min<std::size_t>(8, width);
      const Number bits = store.path.freshNatural(0);
      store.path.assume(below(bits, powerOfTwo(size)));
      Value* rest = store.add({.form = Form::SomeBits, .number = front->number - size});
      front = front->refined = store.field(bits, size, rest);
    }
    const std::size_t used = std::min(width, front->width);
    const Integer scale = powerOfTwo(front->width - used);
    taken = (taken * powerOfTwo(used)) + floorQuotient(front->number, scale);
    bitstring = store.field(modulo(front->number, scale), front->width - used, front->parts[0]);
    width -= used;
  }
  return taken;
}

Value* matchRest(Store& store, Value*& bitstring, const SegmentType& type) {
  const bool fits = store.path.decide(equals(modulo(bitSizeOf(store, bitstring), type.unit), 0));
  return fits ? std::exchange(bitstring, store.add({.form = Form::NoBits})) : nullptr;
}

Value* matchSegment(Store& store, Value*& bitstring, const SegmentType& type, Value* size) {
  Path& path = store.path;
  const Term givenSize = store.ground(size);
  if (type.kind != Segment::Binary && type.kind != Segment::Integer) {
    if (const Term bits = store.ground(bitstring); !bits.isNone() && !givenSize.isNone()) {
      return matchConstant(store, bitstring, bits, type, givenSize);
    }
    return type.kind == Segment::Utf8 ? matchUtf8(store, bitstring) : throw Abandoned{};
  }
  if (!store.is(size, kIntegers)) {
    return nullptr;
  }
  const Number wanted = store.open(size)->number * type.unit;
  if (!path.decide(atMost(0, wanted) & atMost(wanted, bitSizeOf(store, bitstring)))) {
    return nullptr;
  }
  if (!path.decide(atMost(wanted, kMaxFieldBits))) {
    throw Abandoned{};
  }
  const auto width = static_cast<std::size_t>(path.pin(wanted));
  return type.kind == Segment::Integer ? store.integer(takeInteger(store, bitstring, type, width))
                                       : prependChunks(store, takeChunks(store, bitstring, width),
                                                       store.add({.form = Form::NoBits}));
}

Value* prependSegment(Store& store, const SegmentType& type, Value* value, Value* size,
                      Value* rest) {
  const Term givenSize = store.ground(size);
  const bool isWhole = type.kind == Segment::Binary && givenSize == kAll;
  const bool isModest = givenSize.isSmall() && givenSize.asCount() <= kMaxFieldBits / type.unit;
  if (isWhole || (isModest && type.kind == Segment::Integer)) {
    if (!store.is(value, isWhole ? kBitstrings : kIntegers)) {
      store.raise("badarg");
    }
    return isWhole ? prependWhole(store, type, value, rest)
                   : prependInteger(store, type, store.open(value)->number,
                                    givenSize.asCount() * type.unit, rest);
  }
  const Term given = store.ground(value);
  if (given.isNone() || !(isModest || type.isUtf())) {
    return nullptr;
  }
  BitWriter writer;
  try {
    writeSegment(store.heap, writer, type, given, givenSize);
  } catch (const ErlangError&) {
    store.raise("badarg");
  }
  return store.constant(writer.view(), rest);
}

}  // namespace semlab::corerl::equiv
