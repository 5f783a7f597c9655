// `term_to_binary` and `binary_to_term`, in the external term format as OTP 25 writes it.
#include <array>

#include "common/source/utf8.hpp"
#include "common/system/threads.hpp"
#include "corerl/bifs/families.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/segment.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

enum class Tag : std::uint8_t {
  Float = 70,
  Bitstring = 77,
  SmallInteger = 97,
  Integer = 98,
  TextFloat = 99,
  Latin1Atom = 100,
  SmallTuple = 104,
  LargeTuple = 105,
  Nil = 106,
  String = 107,
  List = 108,
  Binary = 109,
  SmallBig = 110,
  LargeBig = 111,
  External = 113,
  SmallLatin1Atom = 115,
  Map = 116,
  Atom = 118,
  SmallAtom = 119,
  Version = 131,
};

/// Those of compressed terms, closures, references, pids and ports.
constexpr std::string_view kUnsupportedTags = "PpuZerXgYfx";
constexpr SegmentType kMagnitudeType{.unit = 8, .isLittle = true};

class Encoder {
 public:
  Encoder(Heap& heap, Term options) : heap_(heap) {
    for (const Term option : elementsOf(options)) {
      const std::string text = termExcerpt(option);
      if (text == "{minor_version,1}" || text == "{minor_version,2}") {
        atomsInUtf8_ = option[1] == Term::small(2);
      } else if (text != "deterministic" && text != "{compressed,0}") {
        require(text == "compressed" || text == "{minor_version,0}" ||
                (option.isTuple(2) && isAtom(option[0], "compressed") &&
                 countIn(option[1], 1, 9) != 0));
        throw NotSupported{"the option `" + text + "` of `term_to_binary`"};
      }
    }
  }

  Term encode(Term term) {
    walk_ = Walk(term);
    tag(Tag::Version);
    write(term);
    return makeBits(heap_, out_.view());
  }

 private:
  void tag(Tag kind, std::uint64_t value = 0, std::size_t bytes = 0) {
    out_.write(static_cast<std::uint8_t>(kind), 8);
    out_.write(value, 8 * bytes);
  }

  void counted(Tag small, Tag large, std::size_t count, std::size_t largeBytes = 4) {
    count < 256 ? tag(small, count, 1) : tag(large, count, largeBytes);
  }

  void write(Term term) {
    checkStack();
    walk_.visit();
    heap_.checkRoom(out_.view().size / 8);
    if (term.isNil()) {
      tag(Tag::Nil);
    } else if (term.isAtom()) {
      atom(nameOf(term));
    } else if (term.isInteger()) {
      integer(term);
    } else if (term.isCons()) {
      list(term);
    } else if (term.isFloat()) {
      tag(Tag::Float, term[0].bits(), 8);
    } else if (term.isBitstring()) {
      bitstring(bitsOf(term));
    } else if (term.isMap()) {
      tag(Tag::Map, mapSize(term), 4);
      for (const auto& [key, value] : mapEntries(term)) {
        writeAll(std::array{key, value});
      }
    } else if (term.isTuple() || term.is(Box::External)) {
      term.isTuple() ? counted(Tag::SmallTuple, Tag::LargeTuple, term.size()) : tag(Tag::External);
      writeAll(term.elements());
    } else {
      throw NotSupported{"`term_to_binary` of a closure, reference or pid"};
    }
  }

  void writeAll(Terms terms) {
    for (const Term term : terms) {
      write(term);
    }
  }

  void atom(const std::string& name) {
    std::vector<Term> codes;
    for (const char32_t code : codePoints(name)) {
      codes.push_back(Term::count(code));
    }
    if (!atomsInUtf8_ && std::all_of(codes.begin(), codes.end(), isByte)) {
      bytes(Tag::Latin1Atom, codes);
    } else {
      counted(Tag::SmallAtom, Tag::Atom, name.size(), 2);
      out_.write(BitView::of(name));
    }
  }

  void bytes(Tag kind, Terms codes) {
    walk_.visit(codes.size());
    tag(kind, codes.size(), 2);
    for (const Term code : codes) {
      out_.write(code.asCount(), 8);
    }
  }

  void integer(Term value) {
    if (isByte(value)) {
      tag(Tag::SmallInteger, value.asCount(), 1);
    } else if (value.isSmall() && std::in_range<std::int32_t>(value.asSmall())) {
      tag(Tag::Integer, static_cast<std::uint64_t>(value.asSmall()), 4);
    } else {
      const std::size_t size = (mpz_sizeinbase(BigView(value).get(), 2) + 7) / 8;
      counted(Tag::SmallBig, Tag::LargeBig, size);
      out_.write(signOf(value) < 0 ? 1 : 0, 8);
      writeSegment(heap_, out_, kMagnitudeType, signOf(value) < 0 ? negate(heap_, value) : value,
                   Term::count(size));
    }
  }

  void list(Term rest) {
    std::vector<Term> elements;
    for (; rest.isCons(); rest = rest.tail()) {
      elements.push_back(rest.head());
    }
    if (rest.isNil() && elements.size() <= UINT16_MAX &&
        std::all_of(elements.begin(), elements.end(), isByte)) {
      bytes(Tag::String, elements);
      return;
    }
    tag(Tag::List, elements.size(), 4);
    writeAll(elements);
    write(rest);
  }

  void bitstring(BitView bits) {
    const std::size_t odd = bits.size % 8;
    tag(odd == 0 ? Tag::Binary : Tag::Bitstring, (bits.size + 7) / 8, 4);
    out_.write(odd, odd == 0 ? 0 : 8);
    out_.write(bits);
    out_.write(0, (8 - odd) % 8);
  }

  Heap& heap_;
  bool atomsInUtf8_ = false;
  BitWriter out_;
  Walk walk_;
};

class TermDecoder {
 public:
  TermDecoder(Process& process, Term binary, bool makesAtoms)
      : process_(process), heap_(process.heap), binary_(binary), makesAtoms_(makesAtoms) {
    require(binary.isBinary() && static_cast<Tag>(number(1)) == Tag::Version);
  }

  std::size_t bytesUsed() const { return position_ / 8; }

  Term read() {
    checkStack();
    noteWork(1);
    switch (const auto tag = static_cast<Tag>(number(1))) {
      case Tag::Nil: return Term::nil();
      case Tag::SmallInteger: return Term::count(number(1));
      case Tag::Integer: return segment({.isSigned = true}, 32);
      case Tag::SmallBig: return big(number(1));
      case Tag::LargeBig: return big(number(4));
      case Tag::Float: return segment({SegmentType::Kind::Float}, 64);
      case Tag::TextFloat: return textFloat();
      case Tag::SmallAtom: return atom(textOfChardata(heap_, bytes(number(1))));
      case Tag::Atom: return atom(textOfChardata(heap_, bytes(number(2))));
      case Tag::SmallLatin1Atom: return atom(stringText(string(number(1))));
      case Tag::Latin1Atom: return atom(stringText(string(number(2))));
      case Tag::String: return string(number(2));
      case Tag::Binary: return bytes(number(4));
      case Tag::Bitstring: return bitstring(number(4));
      case Tag::SmallTuple: return heap_.tuple(terms(number(1)));
      case Tag::LargeTuple: return heap_.tuple(terms(number(4)));
      case Tag::List: return list(terms(number(4) + 1));
      case Tag::Map: return map(terms(2 * number(4)));
      case Tag::External: return external(terms(3));
      default:
        require(kUnsupportedTags.find(static_cast<char>(tag)) != std::string_view::npos);
        throw NotSupported{
            "`binary_to_term` of a compressed term, closure, reference, pid or port"};
    }
  }

 private:
  Term segment(const SegmentType& type, std::size_t size) {
    const Term value = readSegment(heap_, binary_, position_, type, Term::count(size));
    require(!value.isNone());
    return value;
  }

  std::size_t number(std::size_t size) { return segment({.unit = 8}, size).asCount(); }
  Term bytes(std::size_t size) { return segment({SegmentType::Kind::Binary, 8}, size); }
  Term string(std::size_t size) { return byteList(heap_, bytesOf(heap_, bytes(size))); }

  std::vector<Term> terms(std::size_t count) {
    std::vector<Term> result;
    while (result.size() < count) {
      result.push_back(read());
    }
    return result;
  }

  Term big(std::size_t size) {
    const bool isNegative = number(1) != 0;
    const Term magnitude = segment(kMagnitudeType, size);
    return isNegative ? negate(heap_, magnitude) : magnitude;
  }

  Term textFloat() {
    const std::string_view padded = bytesOf(heap_, bytes(31));
    const std::optional<double> value = parseFloat(padded.substr(0, padded.find('\0')));
    require(value.has_value());
    return makeFloat(heap_, *value);
  }

  Term atom(const std::string& name) const {
    require(countCharacters(name) <= kMaxAtomLength && (makesAtoms_ || Symbol::find(name)));
    return makeAtom(process_, name);
  }

  Term bitstring(std::size_t size) {
    const std::size_t inLastByte = number(1);
    require(inLastByte <= 8 && (size == 0) == (inLastByte == 0));
    return sliceBits(heap_, bytes(size), 0, size == 0 ? 0 : 8 * (size - 1) + inLastByte);
  }

  Term list(Terms parts) { return heap_.list(parts.first(parts.size() - 1), parts.back()); }

  Term map(Terms parts) {
    std::vector<MapEntry> entries;
    for (std::size_t i = 0; i < parts.size(); i += 2) {
      entries.push_back({parts[i], parts[i + 1]});
    }
    const Term result = makeMap(heap_, std::move(entries));
    require(2 * mapSize(result) == parts.size());
    return result;
  }

  Term external(Terms parts) {
    require(parts[0].isAtom() && parts[1].isAtom());
    return heap_.external(parts[0], parts[1], countIn(parts[2], 0, 255));
  }

  Process& process_;
  Heap& heap_;
  Term binary_;
  bool makesAtoms_;
  std::size_t position_ = 0;
};

Term termToBinary(Process& process, Terms given) {
  return Encoder(process.heap, given.size() == 2 ? given[1] : Term::nil()).encode(given[0]);
}

/// OTP leaves it open where the pieces are cut.
Term termToIovec(Process& process, Terms given) {
  return process.heap.list({termToBinary(process, given)});
}

Term binaryToTerm(Process& process, Terms given) {
  bool isSafe = false;
  bool wantsCount = false;
  for (const Term option : elementsOf(given.size() == 2 ? given[1] : Term::nil())) {
    require(isAtom(option, "safe") || isAtom(option, "used"));
    (isAtom(option, "safe") ? isSafe : wantsCount) = true;
  }
  TermDecoder decoder(process, given[0], !isSafe);
  const Term term = decoder.read();
  return wantsCount ? process.heap.tuple({term, Term::count(decoder.bytesUsed())}) : term;
}

constexpr auto kExternalFormatFamily = std::to_array<Bif>({
    {"erlang:term_to_binary/1", termToBinary},
    {"erlang:term_to_binary/2", termToBinary},
    {"erlang:term_to_iovec/1", termToIovec},
    {"erlang:term_to_iovec/2", termToIovec},
    {"erlang:binary_to_term/1", binaryToTerm},
    {"erlang:binary_to_term/2", binaryToTerm},
});

}  // namespace

Family externalFormat() { return kExternalFormatFamily; }

}  // namespace semlab::corerl::bifs
