#include "aneris/semantics/soup.hpp"

#include <utility>

namespace semlab::aneris {

void Soup::add(Message message, std::uint64_t spare) {
  Destination& destination = destinationOf(message.destination);
  if (destination.socket) {
    admit({std::move(message), spare, *destination.socket});
  } else {
    destination.early.push_back({std::move(message), spare});
  }
}

void Soup::bind(const Value& address, const Value& socket) {
  Destination& destination = destinationOf(address);
  destination.socket = socket;
  for (Copy& copy : std::exchange(destination.early, {})) {
    copy.socket = socket;
    admit(std::move(copy));
  }
}

Soup::Copy Soup::remove(std::size_t index) {
  if (index < duplicable_) {
    std::swap(deliverable_[index], deliverable_[--duplicable_]);
    index = duplicable_;
  }
  std::swap(deliverable_[index], deliverable_.back());
  Copy copy = std::move(deliverable_.back());
  deliverable_.pop_back();
  return copy;
}

void Soup::duplicate(std::size_t index) {
  Copy original = remove(index);
  --original.spare;
  admit({original.message, 0, original.socket});
  admit(std::move(original));
}

std::vector<const Soup::Copy*> Soup::copies() const {
  std::vector<const Copy*> all;
  all.reserve(deliverable_.size());
  for (const Copy& copy : deliverable_) {
    all.push_back(&copy);
  }
  for (const Destination& destination : destinations_) {
    for (const Copy& copy : destination.early) {
      all.push_back(&copy);
    }
  }
  return all;
}

Soup::Destination& Soup::destinationOf(const Value& address) {
  const auto [entry, fresh] = indexOf_.try_emplace(address, destinations_.size());
  if (fresh) {
    destinations_.emplace_back();
  }
  return destinations_[entry->second];
}

void Soup::admit(Copy copy) {
  deliverable_.push_back(std::move(copy));
  if (deliverable_.back().spare != 0) {
    std::swap(deliverable_.back(), deliverable_[duplicable_++]);
  }
}

}  // namespace semlab::aneris
