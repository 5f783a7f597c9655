// CRC-32, Adler-32 and MD5 (RFC 1952, 1950 and 1321).
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "corerl/bifs/families.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

constexpr std::uint32_t kCrcPolynomial = 0xEDB88320;
constexpr std::size_t kAdlerModulus = 65521;

std::uint32_t checksumOf(Term term) {
  return static_cast<std::uint32_t>(countIn(term, 0, UINT32_MAX));
}

/// Multiplies by x. The highest bit is the constant term.
std::uint32_t timesX(std::uint32_t polynomial) {
  return polynomial >> 1U ^ ((polynomial & 1U) != 0 ? kCrcPolynomial : 0);
}

std::uint32_t crcProduct(std::uint32_t a, std::uint32_t b) {
  std::uint32_t product = 0;
  for (; a != 0; a <<= 1U, b = timesX(b)) {
    product ^= (a >> 31U) != 0 ? b : 0;
  }
  return product;
}

Term crc32(Process& process, Terms given) {
  std::uint32_t crc = ~(given.size() == 2 ? checksumOf(given[0]) : 0);
  for (const char byte : bytesOfIodata(process.heap, given.back())) {
    crc ^= static_cast<std::uint8_t>(byte);
    noteWork(1);
    for (int bit = 0; bit < 8; ++bit) {
      crc = timesX(crc);
    }
  }
  return Term::count(~crc);
}

Term crc32Combine(Process& /*process*/, Terms given) {
  std::uint32_t crc = checksumOf(given[0]);
  std::uint32_t power = 1U << 23U;  // x to the 8th: one byte.
  for (std::size_t bytes = checksumOf(given[2]); bytes != 0;
       bytes >>= 1U, power = crcProduct(power, power)) {
    crc = (bytes & 1U) != 0 ? crcProduct(crc, power) : crc;
  }
  return Term::count(crc ^ checksumOf(given[1]));
}

Term adler32(Process& process, Terms given) {
  const std::uint32_t start = given.size() == 2 ? checksumOf(given[0]) : 1;
  std::size_t sum = start & 0xFFFFU;
  std::size_t sumOfSums = start >> 16U;
  for (const char byte : bytesOfIodata(process.heap, given.back())) {
    sum = (sum + static_cast<std::uint8_t>(byte)) % kAdlerModulus;
    sumOfSums = (sumOfSums + sum) % kAdlerModulus;
    noteWork(1);
  }
  return Term::count(sumOfSums << 16U | sum);
}

Term adler32Combine(Process& /*process*/, Terms given) {
  const std::size_t first = checksumOf(given[0]);
  const std::size_t second = checksumOf(given[1]);
  const std::size_t length = checksumOf(given[2]);
  if (length == 0) {
    return given[0];
  }
  const std::size_t carried = (first & 0xFFFFU) + kAdlerModulus - 1;
  const std::size_t sumOfSums = (first >> 16U) + (second >> 16U) + length * carried;
  return Term::count(sumOfSums % kAdlerModulus << 16U |
                     (carried + (second & 0xFFFFU)) % kAdlerModulus);
}

using Md5State = std::array<std::uint32_t, 4>;

void digestBlock(Md5State& state, std::string_view block) {
  constexpr std::array kRotations{7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  static const auto kSines = [] {
    std::array<std::uint32_t, 64> sines{};
    for (std::size_t i = 0; i < sines.size(); ++i) {
      sines[i] =
          static_cast<std::uint32_t>(std::abs(std::sin(static_cast<double>(i + 1))) * 0x1p32);
    }
    return sines;
  }();
  auto [a, b, c, d] = state;
  for (std::size_t i = 0; i < 64; ++i) {
    const std::array mixes{(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
    const std::array indices{i, 5 * i + 1, 3 * i + 5, 7 * i};
    std::uint32_t word = 0;
    for (std::size_t byte = 4; byte-- > 0;) {
      word = word << 8U | static_cast<std::uint8_t>(block[indices[i / 16] % 16 * 4 + byte]);
    }
    const std::uint32_t sum = a + mixes[i / 16] + kSines[i] + word;
    a = std::exchange(d, std::exchange(c, b));
    b += std::rotl(sum, kRotations[i / 16 * 4 + i % 4]);
  }
  state = {state[0] + a, state[1] + b, state[2] + c, state[3] + d};
}

void appendLittleEndian(std::string& bytes, std::uint64_t value, int count) {
  for (; count > 0; --count, value >>= 8U) {
    bytes += static_cast<char>(value & 0xFFU);
  }
}

Term md5(Process& process, Terms given) {
  return makeBinary(process.heap, md5Digest(bytesOfIodata(process.heap, given[0])));
}

// A context is an opaque binary, so ours is simply the message so far.
Term md5Update(Process& process, Terms given) {
  require(given[0].isBinary());
  return appendBits(process.heap, given[0], BitView::of(bytesOfIodata(process.heap, given[1])));
}

Term md5Final(Process& process, Terms given) {
  require(given[0].isBinary());
  return md5(process, given);
}

constexpr auto kChecksumFamily = std::to_array<Bif>({
    {"erlang:crc32/1", crc32},
    {"erlang:crc32/2", crc32},
    {"erlang:crc32_combine/3", crc32Combine},
    {"erlang:adler32/1", adler32},
    {"erlang:adler32/2", adler32},
    {"erlang:adler32_combine/3", adler32Combine},
    {"erlang:md5/1", md5},
    {"erlang:md5_init/0", [](Process& p, Terms) { return makeBinary(p.heap, ""); }},
    {"erlang:md5_update/2", md5Update},
    {"erlang:md5_final/1", md5Final},
});

}  // namespace

std::string md5Digest(std::string_view message) {
  const std::size_t wholeBlocks = message.size() / 64 * 64;
  std::string padded = std::string(message.substr(wholeBlocks)) + '\x80';
  padded.append((120 - padded.size() % 64) % 64, '\0');
  appendLittleEndian(padded, 8 * message.size(), 8);
  Md5State state{0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
  for (const std::string_view blocks : {message.substr(0, wholeBlocks), std::string_view(padded)}) {
    for (std::size_t at = 0; at < blocks.size(); at += 64) {
      digestBlock(state, blocks.substr(at, 64));
      noteWork(64);
    }
  }
  std::string digest;
  for (const std::uint32_t word : state) {
    appendLittleEndian(digest, word, 4);
  }
  return digest;
}

Family checksums() { return kChecksumFamily; }

}  // namespace semlab::corerl::bifs
