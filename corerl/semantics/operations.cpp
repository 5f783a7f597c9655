#include "corerl/semantics/operations.hpp"

namespace semlab::corerl::operations {

Term buildMap(Heap& heap, const Map& map, Terms parts) {
  Term result = requireMap(heap, parts[0]);
  for (const Map::Pair& pair : map.pairs) {
    if (pair.mustExist) {
      mapGet(heap, result, parts[1]);
    }
    result = mapPut(heap, result, parts[1], parts[2]);
    parts = parts.subspan(2);
  }
  return result;
}

Term buildBinary(Heap& heap, BitWriter& scratch, const Binary& binary, Terms parts) {
  scratch.clear();
  Term start = Term::none();  // A whole bitstring in front is appended to, not copied.
  auto next = parts.begin();
  for (const Binary::Segment& segment : binary.segments) {
    const Term value = *next++;
    const Term size = segment.size->as<Literal>() != nullptr ? segment.size->constant() : *next++;
    if (&segment == binary.segments.data() && segment.type.kind == SegmentType::Kind::Binary &&
        size == kAll) {
      require(value.isBitstring() && bitsOf(value).size % segment.type.unit == 0);
      start = value;
    } else {
      writeSegment(heap, scratch, segment.type, value, size);
    }
  }
  return start.isNone() ? makeBits(heap, scratch.view()) : appendBits(heap, start, scratch.view());
}

}  // namespace semlab::corerl::operations
