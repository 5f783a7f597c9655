#pragma once

#include <algorithm>
#include <iterator>

namespace semlab {

/// Whether `item` equals one of a few `items`.
template <class Item, class Items>
bool isAmong(const Item& item, const Items& items) {
  return std::find(std::begin(items), std::end(items), item) != std::end(items);
}

}  // namespace semlab
