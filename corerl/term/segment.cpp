#include "corerl/term/segment.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "common/source/utf8.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

using SegmentKind = SegmentType::Kind;

constexpr std::array<std::string_view, 6> kSegmentKindNames{"integer", "float", "binary",
                                                            "utf8",    "utf16", "utf32"};
constexpr std::uint64_t kHighSurrogate = 0xD800;
constexpr std::uint64_t kLowSurrogate = 0xDC00;
constexpr std::uint64_t kFirstSupplementary = 0x10000;

// Little-endian numbers go in whole bytes from the low end; the odd bits at the top come last.
void writeWord(BitCursor& writer, std::uint64_t value, std::size_t count, bool isLittle) {
  for (; isLittle && count > 8; count -= 8, value >>= 8U) {
    writer.write(value, 8);
  }
  writer.write(value, count);
}

std::uint64_t readWord(BitView bits, bool isLittle) {
  if (!isLittle) {
    return bits.read(0, bits.size);
  }
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < bits.size; at += 8) {
    value |= bits.read(at, std::min<std::size_t>(8, bits.size - at)) << at;
  }
  return value;
}

/// The low `count` bits, in two's complement.
void writeLimbs(BitCursor& writer, mpz_srcptr value, std::size_t count, bool isLittle) {
  mpz_class low;
  mpz_fdiv_r_2exp(low.get_mpz_t(), value, count);
  const std::size_t limbs = (count + 63) / 64;
  for (std::size_t i = 0; i < limbs; ++i) {
    const std::size_t limb = isLittle ? i : limbs - 1 - i;
    writeWord(writer, mpz_getlimbn(low.get_mpz_t(), static_cast<mp_size_t>(limb)),
              std::min<std::size_t>(64, count - 64 * limb), isLittle);
  }
}

void writeInteger(BitCursor& writer, Term value, std::size_t count, bool isLittle) {
  if (value.isSmall() && count <= 64) {
    writeWord(writer, static_cast<std::uint64_t>(value.asSmall()), count, isLittle);
    return;
  }
  // All that lies above the value's own limbs and one more is its sign.
  const BigView view(value);
  const std::size_t own = std::min(count, 64 * (mpz_size(view.get()) + 1));
  writer.fill(signOf(value) < 0, isLittle ? 0 : count - own);
  writeLimbs(writer, view.get(), own, isLittle);
  writer.fill(signOf(value) < 0, isLittle ? count - own : 0);
}

/// No term if the integer is too large, since the BEAM's match then fails.
Term readWideInteger(Heap& heap, BitView bits, const SegmentType& type) {
  const std::size_t limbs = (bits.size + 63) / 64;
  heap.checkRoom(8 * limbs);
  mpz_class value;
  mp_limb_t* to = mpz_limbs_write(value.get_mpz_t(), static_cast<mp_size_t>(limbs));
  for (std::size_t limb = 0; limb < limbs; ++limb) {
    const std::size_t count = std::min<std::size_t>(64, bits.size - 64 * limb);
    const std::size_t start = type.isLittle ? 64 * limb : bits.size - 64 * limb - count;
    to[limb] = readWord(bits.slice(start, count), type.isLittle);
    noteWork(1);
  }
  mpz_limbs_finish(value.get_mpz_t(), static_cast<mp_size_t>(limbs));
  if (type.isSigned && mpz_tstbit(value.get_mpz_t(), bits.size - 1) != 0) {
    value -= mpz_class(1) << bits.size;
  }
  return mpz_size(value.get_mpz_t()) > kMaxLimbs ? Term::none()
                                                 : makeInteger(heap, value.get_mpz_t());
}

Term readInteger(Heap& heap, BitView bits, const SegmentType& type) {
  if (bits.size > 64) {
    return readWideInteger(heap, bits, type);
  }
  const std::uint64_t value = readWord(bits, type.isLittle);
  if (!type.isSigned || bits.size == 0) {
    return makeUnsigned(heap, value);
  }
  const std::size_t unused = 64 - bits.size;
  return makeInteger(heap, static_cast<std::int64_t>(value << unused) >> unused);
}

// Like the BEAM, this rounds to 32 bits first.
std::uint64_t halfBits(float value) {
  const std::uint64_t sign = std::signbit(value) ? 0x8000 : 0;
  const double magnitude = std::abs(value);
  if (magnitude >= 65520) {
    return sign | 0x7C00U;
  }
  const int exponent = magnitude < 0x1p-14 ? -14 : std::ilogb(magnitude);
  const auto fraction = static_cast<std::uint64_t>(std::rint(std::ldexp(magnitude, 10 - exponent)));
  return sign | ((static_cast<std::uint64_t>(exponent + 14) << 10U) + fraction);
}

double halfValue(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  if (exponent == 31) {
    return HUGE_VAL;
  }
  const double magnitude =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
  return (bits & 0x8000U) != 0 ? -magnitude : magnitude;
}

std::uint64_t floatBits(double value, std::size_t count) {
  switch (count) {
    case 16: return halfBits(static_cast<float>(value));
    case 32: return std::bit_cast<std::uint32_t>(static_cast<float>(value));
    default: return std::bit_cast<std::uint64_t>(value);
  }
}

double floatValue(BitView bits, bool isLittle) {
  switch (bits.size) {
    case 0: return 0;
    case 16: return halfValue(readWord(bits, isLittle));
    case 32: return std::bit_cast<float>(static_cast<std::uint32_t>(readWord(bits, isLittle)));
    case 64: return std::bit_cast<double>(readWord(bits, isLittle));
    default: return HUGE_VAL;
  }
}

std::size_t bitsOfCharacter(const SegmentType& type, std::uint64_t code) {
  if (type.kind == SegmentKind::Utf32 || code >= kFirstSupplementary) {
    return 32;
  }
  if (type.kind == SegmentKind::Utf16) {
    return 16;
  }
  return code < 0x80 ? 8 : (code < 0x800 ? 16 : 24);
}

void writeCharacter(BitCursor& writer, const SegmentType& type, std::uint64_t code) {
  if (type.kind == SegmentKind::Utf8) {
    std::string bytes;
    appendUtf8(bytes, static_cast<char32_t>(code));
    writer.write(BitView::of(bytes));
  } else if (type.kind == SegmentKind::Utf32 || code < kFirstSupplementary) {
    writeWord(writer, code, bitsOfCharacter(type, code), type.isLittle);
  } else {
    writeWord(writer, kHighSurrogate + ((code - kFirstSupplementary) >> 10U), 16, type.isLittle);
    writeWord(writer, kLowSurrogate + (code & 1023U), 16, type.isLittle);
  }
}

/// A code point and the bits that it took; none of them if the encoding is bad.
struct Decoded {
  std::uint64_t code = 0;
  std::size_t size = 0;
};

Decoded readUtf8(BitView bits) {
  if (bits.size < 8) {
    return {};
  }
  const auto first = static_cast<std::uint8_t>(bits.read(0, 8));
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  if (length == 0) {
    return {first, 8};
  }
  if (length == 1 || length > 4 || bits.size < 8 * length) {
    return {};
  }
  std::uint64_t code = first & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (bits.read(8 * i, 2) != 2) {
      return {};
    }
    code = code << 6U | bits.read(8 * i + 2, 6);
  }
  constexpr std::array<std::uint64_t, 3> kLeastOfLength{0x80, 0x800, kFirstSupplementary};
  return code < kLeastOfLength[length - 2] ? Decoded{} : Decoded{code, 8 * length};
}

Decoded readUtf16(BitView bits, bool isLittle) {
  if (bits.size < 16) {
    return {};
  }
  const std::uint64_t high = readWord(bits.slice(0, 16), isLittle);
  if ((high & ~1023U) != kHighSurrogate || bits.size < 32) {
    return {high, 16};
  }
  const std::uint64_t low = readWord(bits.slice(16, 16), isLittle);
  if ((low & ~1023U) != kLowSurrogate) {
    return {};
  }
  return {kFirstSupplementary + ((high & 1023U) << 10U | (low & 1023U)), 32};
}

Decoded readCharacter(BitView bits, const SegmentType& type) {
  switch (type.kind) {
    case SegmentKind::Utf8: return readUtf8(bits);
    case SegmentKind::Utf16: return readUtf16(bits, type.isLittle);
    default:
      return bits.size < 32 ? Decoded{} : Decoded{readWord(bits.slice(0, 32), type.isLittle), 32};
  }
}

std::size_t bitsToWrite(const SegmentType& type, Term value, Term size) {
  if (size == kAll && type.kind == SegmentKind::Binary) {
    require(value.isBitstring() && bitsOf(value).size % type.unit == 0);
    return bitsOf(value).size;
  }
  require(size.isInteger() && signOf(size) >= 0);
  std::int64_t count = 0;
  if (!size.isSmall() || __builtin_mul_overflow(size.asSmall(), type.unit, &count)) {
    systemLimit();
  }
  return static_cast<std::size_t>(count);
}

/// More than `left` if the size is bad.
std::size_t bitsToRead(const SegmentType& type, Term size, std::size_t left) {
  if (size.isSmall()) {
    return size.asCount() <= left ? size.asCount() * type.unit : left + 1;
  }
  const bool takesAll = size == kAll && type.kind == SegmentKind::Binary &&
                        (type.unit == 8 ? left % 8 : left % type.unit) == 0;
  return takesAll ? left : left + 1;
}

}  // namespace

std::string_view nameOf(SegmentType::Kind kind) {
  return kSegmentKindNames[static_cast<std::size_t>(kind)];
}

std::optional<SegmentType::Kind> segmentKindNamed(std::string_view name) {
  const auto* found = std::find(kSegmentKindNames.begin(), kSegmentKindNames.end(), name);
  if (found == kSegmentKindNames.end()) {
    return std::nullopt;
  }
  return static_cast<SegmentKind>(found - kSegmentKindNames.begin());
}

bool isCharacter(Term term) {
  return term.isSmall() && term.asCount() <= 0x10FFFF &&
         (term.asCount() & ~std::size_t{0x7FF}) != kHighSurrogate;
}

std::size_t bitsOfSegment(const SegmentType& type, Term value, Term size) {
  if (type.isUtf()) {
    require(isCharacter(value));
    return bitsOfCharacter(type, value.asCount());
  }
  const std::size_t count = bitsToWrite(type, value, size);
  if (type.kind == SegmentKind::Integer) {
    require(value.isInteger());
  } else if (type.kind == SegmentKind::Binary) {
    require(value.isBitstring() && bitsOf(value).size >= count);
  } else {
    require(value.isNumber() && std::isfinite(toDouble(value)));
    require(count == 16 || count == 32 || count == 64);
  }
  return count;
}

void writeSegment(BitCursor& to, const SegmentType& type, Term value, std::size_t count) {
  switch (type.kind) {
    case SegmentKind::Integer: writeInteger(to, value, count, type.isLittle); break;
    case SegmentKind::Binary: to.write(bitsOf(value).slice(0, count)); break;
    case SegmentKind::Float:
      writeWord(to, floatBits(toDouble(value), count), count, type.isLittle);
      break;
    default: writeCharacter(to, type, value.asCount());
  }
}

void writeSegment(Heap& heap, BitWriter& writer, const SegmentType& type, Term value, Term size) {
  const std::size_t count = bitsOfSegment(type, value, size);
  heap.checkRoom((writer.view().size + count) / 8);
  BitCursor room = writer.extend(count);
  writeSegment(room, type, value, count);
}

Term readSegment(Heap& heap, Term bitstring, std::size_t& position, const SegmentType& type,
                 Term size) {
  const BitView whole = bitsOf(bitstring);
  const std::size_t start = position;
  const std::size_t left = whole.size - start;
  if (type.isUtf()) {
    const Decoded decoded = readCharacter(whole.slice(start, left), type);
    position += decoded.size;
    const Term code = Term::count(decoded.code);
    return decoded.size != 0 && isCharacter(code) ? code : Term::none();
  }
  const std::size_t count = bitsToRead(type, size, left);
  if (count > left) {
    return Term::none();
  }
  position += count;
  if (type.kind == SegmentKind::Integer) {
    return readInteger(heap, whole.slice(start, count), type);
  }
  if (type.kind == SegmentKind::Binary) {
    return sliceBits(heap, bitstring, start, count);
  }
  const double value = floatValue(whole.slice(start, count), type.isLittle);
  return std::isfinite(value) ? makeFloat(heap, value) : Term::none();
}

}  // namespace semlab::corerl
