#include <algorithm>
#include <array>
#include <cstring>
#include <optional>

#include "common/source/utf8.hpp"
#include "corerl/bifs/families.hpp"
#include "corerl/term/segment.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

constexpr SegmentType kUtf8Encoding{SegmentType::Kind::Utf8};

std::string_view asciiPrefix(std::string_view bytes) {
  constexpr std::uint64_t kHighBits = 0x8080'8080'8080'8080;
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= bytes.size(); length += sizeof word) {
    std::memcpy(&word, bytes.data() + length, sizeof word);
    if ((word & kHighBits) != 0) {
      break;
    }
  }
  while (length < bytes.size() && (bytes[length] & 0x80) == 0) {
    ++length;
  }
  return bytes.substr(0, length);
}

/// An encoding is the type of the segment that reads one character; Latin-1 reads a byte.
SegmentType encodingNamed(Term name) {
  if (isAtom(name, "latin1")) {
    return {};
  }
  if (isAtom(name, "unicode") || isAtom(name, "utf8")) {
    return kUtf8Encoding;
  }
  const bool hasOrder = name.isTuple(2);
  const Term kind = hasOrder ? name[0] : name;
  require(isAtom(kind, "utf16") || isAtom(kind, "utf32"));
  require(!hasOrder || isAtom(name[1], "big") || isAtom(name[1], "little"));
  return {.kind = *segmentKindNamed(nameOf(kind)),
          .isLittle = hasOrder && isAtom(name[1], "little")};
}

/// Reads chardata as far as it is valid.
class Decoder {
 public:
  Decoder(Heap& heap, Term data, SegmentType encoding)
      : heap_(heap), encoding_(encoding), walk_(data) {
    require(data.isList() || data.isBinary());
    for (Term next = data; readPiece(next) && !outer_.empty(); outer_.pop_back()) {
      next = outer_.back();
    }
    if (!problem && !unfinished_.isNone()) {
      problem = {"incomplete", unfinished_};
    }
  }

  /// `error` or `incomplete`, and the data from there on.
  std::optional<std::pair<std::string_view, Term>> problem;
  std::string text;

 private:
  /// Reads the heads of `piece` all the way down, and leaves the tails for later.
  bool readPiece(Term piece) {
    while (piece.isCons()) {
      const Term head = piece.head();
      if (head.isInteger() && !readCode(head)) {
        return fail(unfinished_.isNone() ? piece : heap_.cons(unfinished_, piece));
      }
      if (!head.isSmall()) {
        outer_.push_back(piece.tail());
      }
      piece = head.isSmall() ? piece.tail() : head;
      walk_.visit();
    }
    heap_.checkRoom(text.size());
    return piece.isNil() || readBinary(piece);
  }

  bool readCode(Term code) {
    if (!unfinished_.isNone() || !(encoding_.isUtf() ? isCharacter(code) : isByte(code))) {
      return false;
    }
    appendUtf8(text, static_cast<char32_t>(code.asCount()));
    return true;
  }

  bool readBinary(Term binary) {
    require(binary.isBinary());
    if (!unfinished_.isNone()) {
      binary = appendBits(heap_, std::exchange(unfinished_, Term::none()), bitsOf(binary));
    }
    const std::size_t size = bitsOf(binary).size;
    for (std::size_t position = readAscii(binary, 0); position < size;
         position = readAscii(binary, position)) {
      const std::size_t start = position;
      const Term code = readSegment(heap_, binary, position, encoding_, Term::count(8));
      if (code.isNone()) {
        const Term rest = sliceBits(heap_, binary, start, size - start);
        unfinished_ = rest;
        return mayContinue(bitsOf(rest)) || fail(rest);
      }
      appendUtf8(text, static_cast<char32_t>(code.asCount()));
      noteWork(1);
    }
    return true;
  }

  /// Copies in one go what stands for itself from `position` on, and returns where that ends.
  std::size_t readAscii(Term binary, std::size_t position) {
    const BitView bits = bitsOf(binary);
    if (!isBytewise() || bits.offset % 8 != 0) {
      return position;
    }
    const std::string_view rest(
        reinterpret_cast<const char*>(bits.bytes) + (bits.offset + position) / 8,
        (bits.size - position) / 8);
    const std::string_view ascii = asciiPrefix(rest);
    text += ascii;
    noteWork(ascii.size() / 8);
    return position + 8 * ascii.size();
  }

  /// Whether the next binary could make a character of `bits`.
  bool mayContinue(BitView bits) const {
    if (encoding_.kind != SegmentType::Kind::Utf8) {
      return completesWith(bits, 0) || completesWith(bits, 0xDCDCDCDC);
    }
    const auto length =
        static_cast<std::size_t>(std::countl_one(static_cast<std::uint8_t>(bits.read(0, 8))));
    bool continues = length >= 2 && length <= 4 && bits.size < 8 * length;
    for (std::size_t at = 8; continues && at < bits.size; at += 8) {
      continues = bits.read(at, 2) == 2;
    }
    return continues;
  }

  bool completesWith(BitView bits, std::uint32_t padding) const {
    BitWriter padded;
    padded.write(bits.slice(0, std::min<std::size_t>(bits.size, 32)));
    padded.write(padding, 32);
    std::size_t position = 0;
    return !readSegment(heap_, makeBits(heap_, padded.view()), position, encoding_, kUndefined)
                .isNone();
  }

  bool fail(Term rest) {
    for (; !outer_.empty(); outer_.pop_back()) {
      rest = heap_.cons(rest, outer_.back());
    }
    if (isBytewise()) {
      requireChardata(rest);
    }
    problem = {"error", rest};
    return false;
  }

  bool isBytewise() const { return !encoding_.isUtf() || encoding_.kind == kUtf8Encoding.kind; }

  /// The BEAM measures such data before it reads it, as far as the first big integer. So a part of
  /// the wrong type is a bad argument also behind a bad character.
  void requireChardata(Term data) {
    for (std::vector pending{data}; !pending.empty(); walk_.visit()) {
      const Term piece = pending.back();
      pending.pop_back();
      require(piece.isList() || piece.isBinary());
      if (!piece.isCons()) {
        continue;
      }
      pending.push_back(piece.tail());
      if (!piece.head().isInteger()) {
        pending.push_back(piece.head());
      } else if (!piece.head().isSmall()) {
        return;
      }
    }
  }

  Heap& heap_;
  SegmentType encoding_;
  std::vector<Term> outer_;
  Term unfinished_ = Term::none();
  Walk walk_;
};

template <bool ToBinary>
Term convertCharacters(Process& process, Terms given) {
  Heap& heap = process.heap;
  const Decoder decoded(heap, given[0], encodingNamed(given[1]));
  const Term good = ToBinary ? makeBinary(heap, decoded.text) : makeString(heap, decoded.text);
  return decoded.problem
             ? heap.tuple({Term::atom(decoded.problem->first), good, decoded.problem->second})
             : good;
}

Term isSevenBit(Process& process, Terms given) {
  if (!given[0].isBinary()) {
    return kFalse;
  }
  const std::string_view bytes = bytesOf(process.heap, given[0]);
  return Term::boolean(asciiPrefix(bytes).size() == bytes.size());
}

constexpr auto kUnicodeFamily = std::to_array<Bif>({
    {"unicode:characters_to_list/2", convertCharacters<false>},
    {"unicode:characters_to_binary/2", convertCharacters<true>},
    {"unicode:bin_is_7bit/1", isSevenBit},
});

}  // namespace

std::string textOfChardata(Heap& heap, Term chardata) {
  Decoder decoded(heap, chardata, kUtf8Encoding);
  require(!decoded.problem);
  return std::move(decoded.text);
}

Family unicode() { return kUnicodeFamily; }

}  // namespace semlab::corerl::bifs
