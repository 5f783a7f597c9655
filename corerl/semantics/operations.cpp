#include "corerl/semantics/operations.hpp"

namespace semlab::corerl::operations {
namespace {

/// Raises for the first `:=` whose key is missing, in the order of the BEAM.
void requireKeys(Heap& heap, const Map& map, Terms parts) {
  Term result = parts[0];
  for (const std::size_t pair : orderOfUpdates(map)) {
    const Term key = parts[2 * pair + 1];
    if (map.pairs[pair].mustExist) {
      mapGet(heap, result, key);
    }
    result = mapPut(heap, result, key, key);
  }
}

}  // namespace

Term buildMap(Heap& heap, const Map& map, Terms parts) {
  Term result = requireMap(heap, parts[0]);
  for (std::size_t pair = 0; pair < map.pairs.size(); ++pair) {
    const Term key = parts[2 * pair + 1];
    if (map.pairs[pair].mustExist && mapFind(result, key).isNone()) {
      requireKeys(heap, map, parts);
    }
    result = mapPut(heap, result, key, parts[2 * pair + 2]);
  }
  return result;
}

Term buildBinary(Heap& heap, BitWriter& scratch, const Binary& binary, Terms parts) {
  scratch.clear();
  Term start = Term::none();  // A whole bitstring in front is appended to, not copied.
  auto next = parts.begin();
  for (const Binary::Segment& segment : binary.segments) {
    const Term value = *next++;
    const bool isComputed = segment.size->as<Literal>() == nullptr;
    const Term size = isComputed ? *next++ : segment.size->constant();
    require(!isComputed || size != kAll);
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
