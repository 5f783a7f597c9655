// The functions of `erlang` on binaries and iolists, and most of the module `binary`.
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/bifs/stretch.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/segment.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

/// Gives `visit` each byte and bitstring of a deep list, in order.
template <class Visit>
void forEachPiece(Term deep, Visit visit) {
  Walk walk(deep);
  for (std::vector<Term> pending{deep}; !pending.empty();) {
    Term rest = pending.back();
    pending.pop_back();
    std::size_t parts = 1;
    for (; rest.isCons() && isByte(rest.head()); rest = rest.tail(), ++parts) {
      const auto byte = static_cast<std::uint8_t>(rest.head().asCount());
      visit(BitView{&byte, 0, 8});
    }
    if (rest.isCons()) {
      pending.insert(pending.end(), {rest.tail(), rest.head()});
    } else if (!rest.isNil()) {
      require(rest.isBitstring());
      visit(bitsOf(rest));
    }
    walk.visit(parts);
  }
}

Term joinPieces(Heap& heap, Term deep, bool wholeBytes) {
  std::size_t size = 0;
  forEachPiece(deep, [&](BitView piece) {
    require(!wholeBytes || piece.size % 8 == 0);
    size += piece.size;
    if (piece.size > 64) {
      heap.checkRoom(size / 8);
    }
  });
  UnwrittenBits joined = newBits(heap, size);
  forEachPiece(deep, [&](BitView piece) { joined.rest.write(piece); });
  return joined.bitstring;
}

Term binaryOfIodata(Heap& heap, Term iodata) {
  return iodata.isBinary() ? iodata : joinPieces(heap, iodata, true);
}

template <bool WholeBytes>
Term joinList(Process& process, Terms given) {
  require(given[0].isList());
  return joinPieces(process.heap, given[0], WholeBytes);
}

Term iolistSize(Process& process, Terms given) {
  std::size_t bytes = 0;
  forEachPiece(given[0], [&](BitView piece) {
    require(piece.size % 8 == 0);
    bytes += piece.size / 8;
  });
  return makeUnsigned(process.heap, bytes);
}

/// OTP leaves it open where the pieces are cut.
Term iolistToIovec(Process& process, Terms given) {
  const Term whole = binaryOfIodata(process.heap, given[0]);
  return bitSizeOf(whole) == 0 ? Term::nil() : process.heap.list({whole});
}

Term binaryPart(Process& process, Terms given) {
  const std::size_t size = bitSizeOf(given[0]) / 8;
  return partOf(
      process.heap, given[0],
      given.size() == 2 ? stretchOf(size, given[1]) : stretchOf(size, given[1], given[2]));
}

Term splitAt(Process& process, Terms given) {
  Heap& heap = process.heap;
  const std::size_t size = bitSizeOf(given[0]);
  const std::size_t at = 8 * countIn(given[1], 0, size / 8);
  return heap.tuple({sliceBits(heap, given[0], 0, at), sliceBits(heap, given[0], at, size - at)});
}

Term binaryToList(Process& process, Terms given) {
  Heap& heap = process.heap;
  if (given.size() == 1) {
    return byteList(heap, bytesOf(heap, given[0]));
  }
  const std::size_t last = countIn(given[2], 1, bitSizeOf(given[0]) / 8);
  const std::size_t first = countIn(given[1], 1, last);
  return byteList(heap, bytesOf(heap, partOf(heap, given[0], {first - 1, last - first + 1})));
}

Term bitstringToList(Process& process, Terms given) {
  Heap& heap = process.heap;
  const std::size_t odd = bitSizeOf(given[0]) % 8;
  const std::size_t whole = bitSizeOf(given[0]) - odd;
  return byteList(heap, bytesOf(heap, sliceBits(heap, given[0], 0, whole)),
                  odd == 0 ? Term::nil() : heap.list({sliceBits(heap, given[0], whole, odd)}));
}

Term byteAt(Term binary, std::size_t index) {
  require(index < byteSizeOf(binary));
  return Term::count(bitsOf(binary).read(8 * index, 8));
}

Term copyBinary(Process& process, Terms given) {
  const std::size_t times = given.size() == 2 ? countOf(given[1]) : 1;
  const std::string_view bytes =
      times == 0 && given[0].isBitstring() ? "" : bytesOf(process.heap, given[0]);
  return repeatBytes(process.heap, bytes, times);
}

SegmentType unsignedTypeIn(Terms given) {
  require(given.size() == 1 || isAtom(given[1], "big") || isAtom(given[1], "little"));
  return {.unit = 8, .isLittle = given.size() == 2 && isAtom(given[1], "little")};
}

Term encodeUnsigned(Process& process, Terms given) {
  require(given[0].isInteger() && signOf(given[0]) >= 0);
  const std::size_t bytes = (mpz_sizeinbase(BigView(given[0]).get(), 2) + 7) / 8;
  BitWriter writer;
  writeSegment(process.heap, writer, unsignedTypeIn(given), given[0], Term::count(bytes));
  return makeBits(process.heap, writer.view());
}

Term decodeUnsigned(Process& process, Terms given) {
  std::size_t position = 0;
  const Term value = readSegment(process.heap, given[0], position, unsignedTypeIn(given),
                                 Term::count(byteSizeOf(given[0])));
  if (value.isNone()) {
    systemLimit();
  }
  return value;
}

template <bool FromEnd>
Term longestCommon(Process& process, Terms given) {
  require(given[0].isCons());
  const std::string_view first = bytesOf(process.heap, given[0].head());
  std::ptrdiff_t common = std::ssize(first);
  for (const Term binary : elementsOf(given[0])) {
    const std::string_view other = bytesOf(process.heap, binary);
    common = std::min(
        common,
        FromEnd ? std::mismatch(first.rbegin(), first.rend(), other.rbegin(), other.rend()).first -
                      first.rbegin()
                : std::mismatch(first.begin(), first.end(), other.begin(), other.end()).first -
                      first.begin());
  }
  return Term::small(common);
}

constexpr auto kBinaryFamily = std::to_array<Bif>({
    {"erlang:bit_size/1", [](Process&, Terms given) { return Term::count(bitSizeOf(given[0])); }},
    {"erlang:byte_size/1",
     [](Process&, Terms given) { return Term::count((bitSizeOf(given[0]) + 7) / 8); }},
    {"erlang:binary_part/2", binaryPart},
    {"erlang:binary_part/3", binaryPart},
    {"erlang:split_binary/2", splitAt},
    {"erlang:binary_to_list/1", binaryToList},
    {"erlang:binary_to_list/3", binaryToList},
    {"erlang:bitstring_to_list/1", bitstringToList},
    {"erlang:list_to_binary/1", joinList<true>},
    {"erlang:list_to_bitstring/1", joinList<false>},
    {"erlang:iolist_to_binary/1",
     [](Process& p, Terms given) { return binaryOfIodata(p.heap, given[0]); }},
    {"erlang:iolist_to_iovec/1", iolistToIovec},
    {"erlang:iolist_size/1", iolistSize},
    {"binary:at/2", [](Process&, Terms given) { return byteAt(given[0], countOf(given[1])); }},
    {"binary:first/1", [](Process&, Terms given) { return byteAt(given[0], 0); }},
    {"binary:last/1",
     [](Process&, Terms given) { return byteAt(given[0], byteSizeOf(given[0]) - 1); }},
    {"binary:part/2", binaryPart},
    {"binary:part/3", binaryPart},
    {"binary:copy/1", copyBinary},
    {"binary:copy/2", copyBinary},
    {"binary:list_to_bin/1", joinList<true>},
    {"binary:encode_unsigned/1", encodeUnsigned},
    {"binary:encode_unsigned/2", encodeUnsigned},
    {"binary:decode_unsigned/1", decodeUnsigned},
    {"binary:decode_unsigned/2", decodeUnsigned},
    {"binary:longest_common_prefix/1", longestCommon<false>},
    {"binary:longest_common_suffix/1", longestCommon<true>},
});

}  // namespace

std::string_view bytesOfIodata(Heap& heap, Term iodata) {
  return bytesOf(heap, binaryOfIodata(heap, iodata));
}

Term byteList(Heap& heap, std::string_view bytes, Term tail) {
  for (std::size_t i = bytes.size(); i-- > 0;) {
    tail = heap.cons(Term::count(static_cast<std::uint8_t>(bytes[i])), tail);
  }
  return tail;
}

Family binaries() { return kBinaryFamily; }

}  // namespace semlab::corerl::bifs
