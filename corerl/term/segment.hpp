#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "corerl/term/bits.hpp"

// The bit syntax, one segment at a time.
namespace semlab::corerl {

/// How the bits of a segment stand for its value.
struct SegmentType {
  enum class Kind { Integer, Float, Binary, Utf8, Utf16, Utf32 };

  Kind kind = Kind::Integer;
  std::uint32_t unit = 1;
  bool isSigned = false;
  bool isLittle = false;

  bool isUtf() const { return kind >= Kind::Utf8; }
};

/// "integer", "float", "binary", "utf8", "utf16" or "utf32".
std::string_view nameOf(SegmentType::Kind kind);
std::optional<SegmentType::Kind> segmentKindNamed(std::string_view name);

/// The bits that a segment takes. `size` is a count of units, or `all`. Raises `badarg` if value or
/// size does not suit the type.
std::size_t bitsOfSegment(const SegmentType& type, Term value, Term size);
/// `count` is what `bitsOfSegment` gave.
void writeSegment(BitCursor& to, const SegmentType& type, Term value, std::size_t count);
/// Does both, for bits that are bound for `heap`.
void writeSegment(Heap& heap, BitWriter& writer, const SegmentType& type, Term value, Term size);
/// The value at `position`, which moves past it; no term if the segment does not match.
Term readSegment(Heap& heap, Term bitstring, std::size_t& position, const SegmentType& type,
                 Term size);

/// Whether `term` is a Unicode scalar value.
bool isCharacter(Term term);

}  // namespace semlab::corerl
