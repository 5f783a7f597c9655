#pragma once

#include <span>
#include <vector>

#include "corerl/term/heap.hpp"

// A map is a weight-balanced tree in key order, made of boxes so that the collector owns it.
namespace semlab::corerl {

/// A key and its value.
struct MapEntry {
  Term key;
  Term value;
};

Term emptyMap();
inline std::size_t mapSize(Term map) { return map[0].asCount(); }
/// No term if the key is absent.
Term mapFind(Term map, Term key);
Term mapPut(Heap& heap, Term map, Term key, Term value);
/// `map` itself if the key is absent.
Term mapRemove(Heap& heap, Term map, Term key);
/// The entry with the `index`-th least key, from 0.
MapEntry mapEntryAt(Term map, std::size_t index);
/// In key order: after the first `skipped`, at most `most` of them.
std::vector<MapEntry> mapEntries(Term map, std::size_t skipped = 0, std::size_t most = SIZE_MAX);
/// Of two entries with one key the later stays.
Term makeMap(Heap& heap, std::vector<MapEntry> entries);
/// Keeps the entries as they are; look-up and update work only if their keys ascend.
Term mapInOrder(Heap& heap, std::span<const MapEntry> entries);

/// Raises `{badmap, Term}` unless `term` is a map, and returns it.
Term requireMap(Heap& heap, Term term);
/// The value of `key`; raises `{badkey, Key}` if there is none.
Term mapGet(Heap& heap, Term map, Term key);

}  // namespace semlab::corerl
