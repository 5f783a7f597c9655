#include "corerl/semantics/operations.hpp"

#include <algorithm>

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

/// Gives `visit` the type, value and size of each segment.
template <class Visit>
void forEachSegment(std::span<const Binary::Segment> segments, Terms parts, Visit visit) {
  auto next = parts.begin();
  for (const Binary::Segment& segment : segments) {
    const Term value = *next++;
    const bool isComputed = segment.size->as<Literal>() == nullptr;
    const Term size = isComputed ? *next++ : segment.size->constant();
    require(!isComputed || size != kAll);
    visit(segment.type, value, size);
  }
}

bool takesWhole(const Binary::Segment& segment) {
  return segment.type.kind == SegmentType::Kind::Binary && segment.size->constant() == kAll;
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

// It is measured first, so that it is written once, in place, or refused before any of it is.
Term buildBinary(Heap& heap, const Binary& binary, Terms parts) {
  constexpr std::size_t kTooManyBits = std::size_t{1} << 60U;
  std::size_t total = 0;
  forEachSegment(binary.segments, parts, [&](const SegmentType& type, Term value, Term size) {
    total = std::min(total + bitsOfSegment(type, value, size), kTooManyBits);
  });
  // A whole bitstring in front is appended to, not copied.
  const std::size_t kept = !binary.segments.empty() && takesWhole(binary.segments.front()) ? 1 : 0;
  UnwrittenBits built =
      kept != 0 ? extendBits(heap, parts[0], total - bitsOf(parts[0]).size) : newBits(heap, total);
  forEachSegment(std::span(binary.segments).subspan(kept), parts.subspan(kept),
                 [&](const SegmentType& type, Term value, Term size) {
                   writeSegment(built.rest, type, value, bitsOfSegment(type, value, size));
                 });
  return built.bitstring;
}

}  // namespace semlab::corerl::operations
