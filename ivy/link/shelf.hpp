#pragma once

#include <map>

#include "ivy/link/view.hpp"

namespace semlab::ivy {

/// Items that are filed under full names.
template <class Item>
class Shelf {
 public:
  void add(Item item, const std::string& name) {
    items_.push_back(item);
    fileLastUnder(name);
  }
  void fileLastUnder(const std::string& name) { places_.emplace(name, items_.size() - 1); }

  /// Those with a name that `view` sees, in the order in which they were added.
  std::vector<Item> seenBy(const View& view) const {
    std::set<std::size_t> places;
    for (const std::string& object : view.objects()) {
      for (auto [entry, end] : {places_.equal_range(object), entriesInside(object, places_)}) {
        for (; entry != end; ++entry) {
          if (view.sees(entry->first)) {
            places.insert(entry->second);
          }
        }
      }
    }
    std::vector<Item> seen;
    seen.reserve(places.size());
    for (const std::size_t place : places) {
      seen.push_back(items_[place]);
    }
    return seen;
  }

 private:
  std::vector<Item> items_;
  std::multimap<std::string, std::size_t> places_;
};

}  // namespace semlab::ivy
