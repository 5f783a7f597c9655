// The functions of `erlang` on binaries and iolists, and the module `binary`.
#include <array>
#include <bitset>
#include <optional>

#include "corerl/bifs/families.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/segment.hpp"

namespace semlab::corerl::bifs {
namespace {

/// Gives `visit` each byte and bitstring of a deep list, in order.
template <class Visit>
void forEachPiece(Heap& heap, Term deep, Visit visit) {
  std::size_t bytes = 0;  // A list that shares its parts can stand for any length.
  for (std::vector<Term> pending{deep}; !pending.empty();) {
    Term rest = pending.back();
    pending.pop_back();
    for (; rest.isCons() && isByte(rest.head()); rest = rest.tail(), ++bytes) {
      const auto byte = static_cast<std::uint8_t>(rest.head().asCount());
      visit(BitView{&byte, 0, 8});
    }
    if (rest.isCons()) {
      pending.insert(pending.end(), {rest.tail(), rest.head()});
    } else if (!rest.isNil()) {
      require(rest.isBitstring());
      bytes += bitsOf(rest).size / 8;
      visit(bitsOf(rest));
    }
    heap.checkRoom(++bytes);
  }
}

Term joinPieces(Heap& heap, Term deep, bool wholeBytes) {
  BitWriter writer;
  forEachPiece(heap, deep, [&](BitView piece) {
    require(!wholeBytes || piece.size % 8 == 0);
    writer.write(piece);
  });
  return makeBits(heap, writer.view());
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
  forEachPiece(process.heap, given[0], [&](BitView piece) {
    require(piece.size % 8 == 0);
    bytes += piece.size / 8;
  });
  return Term::count(bytes);
}

std::size_t bitSizeOf(Term bitstring) {
  require(bitstring.isBitstring());
  return bitsOf(bitstring).size;
}

std::size_t byteSizeOf(Term binary) {
  require(binary.isBinary());
  return bitsOf(binary).size / 8;
}

/// A stretch of a binary, in bytes.
struct Stretch {
  std::size_t start = 0;
  std::size_t length = 0;

  std::size_t end() const { return start + length; }
};

Term partOf(Heap& heap, Term binary, Stretch part) {
  return sliceBits(heap, binary, 8 * part.start, 8 * part.length);
}

/// A negative length goes backwards from the position.
Stretch stretchOf(std::size_t size, Term position, Term length) {
  const std::size_t from = countIn(position, 0, size);
  require(length.isSmall());
  const std::size_t to = countIn(Term::small(position.asSmall() + length.asSmall()), 0, size);
  return {std::min(from, to), std::max(from, to) - std::min(from, to)};
}

Stretch stretchOf(std::size_t size, Term pair) {
  require(pair.isTuple(2));
  return stretchOf(size, pair[0], pair[1]);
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
  std::size_t size = 0;
  process.heap.checkRoom(__builtin_mul_overflow(bytes.size(), times, &size) ? SIZE_MAX : size);
  std::string copies;
  while (copies.size() < size) {
    copies += bytes;
  }
  return makeBinary(process.heap, copies);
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
  return readSegment(process.heap, given[0], position, unsignedTypeIn(given),
                     Term::count(byteSizeOf(given[0])));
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

/// One search of `binary:match`, `matches` or `split`.
class Search {
 public:
  Search(Heap& heap, Terms given, bool splits) : haystack_(bytesOf(heap, given[0])) {
    // Like the BEAM, this does not look at the pattern if there is nothing to search.
    if (!haystack_.empty()) {
      needles_ = needlesOf(heap, given[1]);
    }
    Stretch scope{0, haystack_.size()};
    for (const Term option : elementsOf(given.size() == 3 ? given[2] : Term::nil())) {
      if (splits && option.isAtom()) {
        readFlag(nameOf(option));
      } else {
        require(option.isTuple(2) && isAtom(option[0], "scope"));
        scope = stretchOf(haystack_.size(), option[1]);
      }
    }
    at_ = scope.start;
    haystack_ = haystack_.substr(0, scope.end());
    for (const std::string_view needle : needles_) {
      firstBytes_.set(static_cast<std::uint8_t>(needle.front()));
    }
  }

  /// A binary, a list of them, or what `compile_pattern` made of either.
  static std::vector<std::string_view> needlesOf(Heap& heap, Term pattern) {
    if (pattern.isTuple(2) && pattern[1].is(Box::Token)) {
      pattern = pattern[1][1];
    }
    std::vector<std::string_view> needles;
    for (const Term needle : pattern.isCons() ? elementsOf(pattern) : std::vector{pattern}) {
      require(!needles.emplace_back(bytesOf(heap, needle)).empty());
    }
    return needles;
  }

  /// The longest of the needles that start first.
  std::optional<Stretch> next() {
    if (needles_.size() == 1) {
      at_ = std::min(haystack_.size(), haystack_.find(needles_.front(), at_));
    }
    for (; at_ < haystack_.size(); ++at_) {
      if (const Stretch found{at_, longestHere()}; found.length != 0) {
        at_ = found.end();
        return found;
      }
    }
    return std::nullopt;
  }

  bool isGlobal = false;
  bool trimsEnd = false;
  bool trimsAll = false;

 private:
  void readFlag(std::string_view flag) {
    require(flag == "global" || flag == "trim" || flag == "trim_all");
    (flag == "global" ? isGlobal : (flag == "trim" ? trimsEnd : trimsAll)) = true;
  }

  std::size_t longestHere() const {
    std::size_t longest = 0;
    if (firstBytes_[static_cast<std::uint8_t>(haystack_[at_])]) {
      for (const std::string_view needle : needles_) {
        longest =
            haystack_.substr(at_).starts_with(needle) ? std::max(longest, needle.size()) : longest;
      }
    }
    return longest;
  }

  std::vector<std::string_view> needles_;
  std::string_view haystack_;
  std::bitset<256> firstBytes_;
  std::size_t at_ = 0;
};

// A token is as opaque to the program as the reference that the BEAM puts here.
Term compilePattern(Process& process, Terms given) {
  require(!given[0].isTuple());
  const Term method =
      Term::atom(Search::needlesOf(process.heap, given[0]).size() == 1 ? "bm" : "ac");
  return process.heap.tuple({method, process.heap.box(Box::Token, {method, given[0]})});
}

Term positionAndLength(Heap& heap, Stretch found) {
  return heap.tuple({Term::count(found.start), Term::count(found.length)});
}

Term firstMatch(Process& process, Terms given) {
  const std::optional<Stretch> found = Search(process.heap, given, false).next();
  return found ? positionAndLength(process.heap, *found) : Term::atom("nomatch");
}

Term allMatches(Process& process, Terms given) {
  Search search(process.heap, given, false);
  ListBuilder list(process.heap);
  while (const std::optional<Stretch> found = search.next()) {
    list.add(positionAndLength(process.heap, *found));
  }
  return list.finish();
}

Term splitAtMatches(Process& process, Terms given) {
  Search search(process.heap, given, true);
  std::vector<Term> parts;
  std::size_t start = 0;
  const auto cutAt = [&](std::size_t end) {
    if (end > start || !search.trimsAll) {
      parts.push_back(partOf(process.heap, given[0], {start, end - start}));
    }
  };
  for (auto found = search.next(); found; found = search.isGlobal ? search.next() : std::nullopt) {
    cutAt(found->start);
    start = found->end();
  }
  cutAt(byteSizeOf(given[0]));
  while (search.trimsEnd && !parts.empty() && bitSizeOf(parts.back()) == 0) {
    parts.pop_back();
  }
  return process.heap.list(parts);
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
    {"binary:compile_pattern/1", compilePattern},
    {"binary:match/2", firstMatch},
    {"binary:match/3", firstMatch},
    {"binary:matches/2", allMatches},
    {"binary:matches/3", allMatches},
    {"binary:split/2", splitAtMatches},
    {"binary:split/3", splitAtMatches},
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
