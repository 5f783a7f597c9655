#include "corerl/term/map.hpp"

#include <algorithm>
#include <array>

#include "corerl/term/order.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

// Adams's parameters: the only whole numbers with which both insertion and removal stay balanced.
constexpr std::size_t kMaxImbalance = 3;
constexpr std::size_t kSingleRotationRatio = 2;

MapEntry entryOf(Term node) { return {node[1], node[2]}; }
Term leftOf(Term node) { return node[3]; }
Term rightOf(Term node) { return node[4]; }
std::size_t weightOf(Term node) { return mapSize(node) + 1; }

Term makeNode(Heap& heap, Term left, MapEntry entry, Term right) {
  const Term size = Term::count(mapSize(left) + 1 + mapSize(right));
  return heap.box(Box::Map, {size, entry.key, entry.value, left, right});
}

Term rotateLeft(Heap& heap, Term left, MapEntry entry, Term right) {
  const Term inner = leftOf(right);
  if (weightOf(inner) < kSingleRotationRatio * weightOf(rightOf(right))) {
    return makeNode(heap, makeNode(heap, left, entry, inner), entryOf(right), rightOf(right));
  }
  return makeNode(heap, makeNode(heap, left, entry, leftOf(inner)), entryOf(inner),
                  makeNode(heap, rightOf(inner), entryOf(right), rightOf(right)));
}

Term rotateRight(Heap& heap, Term left, MapEntry entry, Term right) {
  const Term inner = rightOf(left);
  if (weightOf(inner) < kSingleRotationRatio * weightOf(leftOf(left))) {
    return makeNode(heap, leftOf(left), entryOf(left), makeNode(heap, inner, entry, right));
  }
  return makeNode(heap, makeNode(heap, leftOf(left), entryOf(left), leftOf(inner)), entryOf(inner),
                  makeNode(heap, rightOf(inner), entry, right));
}

Term balancedNode(Heap& heap, Term left, MapEntry entry, Term right) {
  if (weightOf(right) > kMaxImbalance * weightOf(left)) {
    return rotateLeft(heap, left, entry, right);
  }
  if (weightOf(left) > kMaxImbalance * weightOf(right)) {
    return rotateRight(heap, left, entry, right);
  }
  return makeNode(heap, left, entry, right);
}

Term withoutLeast(Heap& heap, Term node, MapEntry& least) {
  if (mapSize(leftOf(node)) == 0) {
    least = entryOf(node);
    return rightOf(node);
  }
  return balancedNode(heap, withoutLeast(heap, leftOf(node), least), entryOf(node), rightOf(node));
}

Term withoutRoot(Heap& heap, Term node) {
  if (mapSize(rightOf(node)) == 0) {
    return leftOf(node);
  }
  MapEntry successor;
  const Term right = withoutLeast(heap, rightOf(node), successor);
  return balancedNode(heap, leftOf(node), successor, right);
}

void appendEntries(Term node, std::size_t skipped, std::size_t most,
                   std::vector<MapEntry>& entries) {
  for (; mapSize(node) > skipped && entries.size() < most; node = rightOf(node)) {
    const std::size_t before = mapSize(leftOf(node));
    appendEntries(leftOf(node), skipped, most, entries);
    if (skipped <= before && entries.size() < most) {
      entries.push_back(entryOf(node));
    }
    skipped -= std::min(skipped, before + 1);
  }
}

int orderAt(Term key, Term node) { return key == node[1] ? 0 : compareKeys(key, node[1]); }

}  // namespace

Term emptyMap() {
  static constexpr std::array kEmpty{Term::header(Box::Map, 1), Term::count(0)};
  return Term::fromBits(Term::address(kEmpty.data()).bits() | Term::kBoxTag | Term::kPermanentBit);
}

Term mapFind(Term map, Term key) {
  while (mapSize(map) != 0) {
    const int order = orderAt(key, map);
    if (order == 0) {
      return entryOf(map).value;
    }
    map = order < 0 ? leftOf(map) : rightOf(map);
  }
  return Term::none();
}

Term mapPut(Heap& heap, Term map, Term key, Term value) {
  if (mapSize(map) == 0) {
    return makeNode(heap, map, {key, value}, map);
  }
  const int order = orderAt(key, map);
  if (order == 0) {
    return makeNode(heap, leftOf(map), {entryOf(map).key, value}, rightOf(map));
  }
  return order < 0
             ? balancedNode(heap, mapPut(heap, leftOf(map), key, value), entryOf(map), rightOf(map))
             : balancedNode(heap, leftOf(map), entryOf(map),
                            mapPut(heap, rightOf(map), key, value));
}

Term mapRemove(Heap& heap, Term map, Term key) {
  if (mapSize(map) == 0) {
    return map;
  }
  const int order = orderAt(key, map);
  if (order == 0) {
    return withoutRoot(heap, map);
  }
  const Term left = order < 0 ? mapRemove(heap, leftOf(map), key) : leftOf(map);
  const Term right = order > 0 ? mapRemove(heap, rightOf(map), key) : rightOf(map);
  const bool unchanged = left == leftOf(map) && right == rightOf(map);
  return unchanged ? map : balancedNode(heap, left, entryOf(map), right);
}

MapEntry mapEntryAt(Term map, std::size_t index) {
  for (;;) {
    const std::size_t before = mapSize(leftOf(map));
    if (index == before) {
      return entryOf(map);
    }
    map = index < before ? leftOf(map) : rightOf(map);
    index -= index < before ? 0 : before + 1;
  }
}

std::vector<MapEntry> mapEntries(Term map, std::size_t skipped, std::size_t most) {
  std::vector<MapEntry> entries;
  entries.reserve(std::min(most, mapSize(map)));
  appendEntries(map, skipped, most, entries);
  noteWork(entries.size());
  return entries;
}

Term makeMap(Heap& heap, std::vector<MapEntry> entries) {
  std::stable_sort(entries.begin(), entries.end(), [](MapEntry a, MapEntry b) {
    noteWork(1);
    return compareKeys(a.key, b.key) < 0;
  });
  const auto kept = std::unique(entries.rbegin(), entries.rend(),
                                [](MapEntry a, MapEntry b) { return identical(a.key, b.key); });
  return mapInOrder(heap, {kept.base(), entries.end()});
}

Term mapInOrder(Heap& heap, std::span<const MapEntry> entries) {
  if (entries.empty()) {
    return emptyMap();
  }
  const std::size_t middle = entries.size() / 2;
  return makeNode(heap, mapInOrder(heap, entries.first(middle)), entries[middle],
                  mapInOrder(heap, entries.subspan(middle + 1)));
}

Term requireMap(Heap& heap, Term term) {
  if (!term.isMap()) {
    throw ErlangError{heap.tuple({Term::atom("badmap"), term})};
  }
  return term;
}

Term mapGet(Heap& heap, Term map, Term key) {
  const Term value = mapFind(requireMap(heap, map), key);
  if (value.isNone()) {
    throw ErlangError{heap.tuple({Term::atom("badkey"), key})};
  }
  return value;
}

}  // namespace semlab::corerl
