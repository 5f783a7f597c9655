#include <algorithm>
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::bifs {
namespace {

// An iterator unfolds this many entries at a time, so taking one from a large map is cheap.
constexpr std::size_t kEntriesPerStep = 32;
constexpr std::size_t kMostKeysInOrder = 32;

/// Notes that the program sees the order of `map`, and says whether the BEAM's is another.
bool noteOrderSeen(Process& process, Term map) {
  const bool isLarge = mapSize(map) > kMostKeysInOrder;
  process.seen.orderOfLargeMap |= isLarge;
  return isLarge;
}

/// As a list of keys, values or pairs has them.
std::vector<MapEntry> listedEntries(Process& process, Term map, std::size_t skipped = 0) {
  std::vector<MapEntry> entries = mapEntries(map, skipped);
  if (noteOrderSeen(process, map) && process.accidents.listsLargeMapsBackwards) {
    std::reverse(entries.begin(), entries.end());
  }
  return entries;
}

/// Takes a key and a map, as most of the family does.
Term lookUpKey(Process& process, Terms given) {
  return mapFind(requireMap(process.heap, given[1]), given[0]);
}

Term getKey(Process& process, Terms given) { return mapGet(process.heap, given[1], given[0]); }

Term isKey(Process& process, Terms given) {
  return Term::boolean(!lookUpKey(process, given).isNone());
}

Term findKey(Process& process, Terms given) {
  const Term value = lookUpKey(process, given);
  return value.isNone() ? kError : process.heap.tuple({kOk, value});
}

Term putKey(Process& process, Terms given) {
  return mapPut(process.heap, requireMap(process.heap, given[2]), given[0], given[1]);
}

Term updateKey(Process& process, Terms given) {
  mapGet(process.heap, given[2], given[0]);
  return putKey(process, given);
}

Term removeKey(Process& process, Terms given) {
  return mapRemove(process.heap, requireMap(process.heap, given[1]), given[0]);
}

Term takeKey(Process& process, Terms given) {
  const Term value = lookUpKey(process, given);
  return value.isNone() ? kError : process.heap.tuple({value, removeKey(process, given)});
}

// The smaller map goes into the larger, so merging a few keys takes logarithmic time.
Term mergeMaps(Process& process, Terms given) {
  Heap& heap = process.heap;
  const std::size_t firstSize = mapSize(requireMap(heap, given[0]));
  const bool intoFirst = firstSize >= mapSize(requireMap(heap, given[1]));
  Term result = given[intoFirst ? 0 : 1];
  for (const auto& [key, value] : mapEntries(given[intoFirst ? 1 : 0])) {
    if (intoFirst || mapFind(result, key).isNone()) {
      result = mapPut(heap, result, key, value);
    }
  }
  return result;
}

template <Term MapEntry::* Part>
Term partOfEachEntry(Process& process, Terms given) {
  ListBuilder list(process.heap);
  for (const MapEntry& entry : listedEntries(process, requireMap(process.heap, given[0]))) {
    list.add(entry.*Part);
  }
  return list.finish();
}

Term fromList(Process& process, Terms given) {
  std::vector<MapEntry> entries;
  for (const Term pair : elementsOf(given[0])) {
    require(pair.isTuple(2));
    entries.push_back({pair[0], pair[1]});
  }
  return makeMap(process.heap, std::move(entries));
}

Term fromKeys(Process& process, Terms given) {
  std::vector<MapEntry> entries;
  for (const Term key : elementsOf(given[0])) {
    entries.push_back({key, given[1]});
  }
  return makeMap(process.heap, std::move(entries));
}

/// `{K1, V1, {K2, V2, ... last}}`
Term chainOf(Heap& heap, const std::vector<MapEntry>& entries, Term last) {
  for (std::size_t i = entries.size(); i-- > 0;) {
    last = heap.tuple({entries[i].key, entries[i].value, last});
  }
  return last;
}

/// Takes how many entries to skip, the map, and `iterator` or a list to put the pairs before.
Term mapNext(Process& process, Terms given) {
  Heap& heap = process.heap;
  require(given[1].isMap());
  const std::size_t first = countIn(given[0], 0, mapSize(given[1]));
  if (isAtom(given[2], "iterator")) {
    noteOrderSeen(process, given[1]);
    const std::size_t next = first + kEntriesPerStep;
    return chainOf(
        heap, mapEntries(given[1], first, kEntriesPerStep),
        next < mapSize(given[1]) ? heap.cons(Term::count(next), given[1]) : Term::atom("none"));
  }
  require(given[2].isList());
  ListBuilder pairs(heap);
  for (const auto& [key, value] : listedEntries(process, given[1], first)) {
    pairs.add(heap.tuple({key, value}));
  }
  return pairs.finish(given[2]);
}

/// Starts a map generator of OTP 26, from a map or an iterator; `[]` means that it is neither.
Term generatorIterator(Process& process, Terms given) {
  const Term source = given[0];
  if (source.isTuple(3) || isAtom(source, "none")) {
    return source;
  }
  const Term iterator = source.isMap() ? process.heap.cons(Term::count(0), source) : source;
  if (!iterator.isCons() || !iterator.head().isSmall() || !iterator.tail().isMap()) {
    return Term::nil();
  }
  return mapNext(process, std::array{iterator.head(), iterator.tail(), Term::atom("iterator")});
}

constexpr auto kMapFamily = std::to_array<Bif>({
    {"erlang:map_size/1",
     [](Process& p, Terms given) { return Term::count(mapSize(requireMap(p.heap, given[0]))); }},
    {"erlang:map_get/2", getKey},
    {"erlang:is_map_key/2", isKey},
    {"maps:get/2", getKey},
    {"maps:is_key/2", isKey},
    {"maps:find/2", findKey},
    {"maps:put/3", putKey},
    {"maps:update/3", updateKey},
    {"maps:remove/2", removeKey},
    {"maps:take/2", takeKey},
    {"maps:merge/2", mergeMaps},
    {"maps:keys/1", partOfEachEntry<&MapEntry::key>},
    {"maps:values/1", partOfEachEntry<&MapEntry::value>},
    {"maps:from_list/1", fromList},
    {"maps:from_keys/2", fromKeys},
    {"erts_internal:map_next/3", mapNext},
    {"erts_internal:mc_iterator/1", generatorIterator},
    {"erts_internal:mc_refill/1", generatorIterator},
});

}  // namespace

Family maps() { return kMapFamily; }

}  // namespace semlab::corerl::bifs
