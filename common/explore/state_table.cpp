#include "common/explore/state_table.hpp"

#include <algorithm>
#include <utility>

#include "common/explore/bytes.hpp"

namespace semlab {
namespace {

constexpr std::size_t kStateChunkBytes = std::size_t{1} << 20U;
constexpr std::size_t kLongestLengthPrefix = 10;

}  // namespace

State StateTable::state(StateId id) const {
  Unpacker prefix({starts_[id], kLongestLengthPrefix});
  const std::size_t length = prefix.number();
  return {prefix.position(), length};
}

std::size_t StateTable::slotFor(State state, std::uint32_t tag) const {
  std::size_t index = home(tag);
  while (slots_[index].idPlusOne != 0 &&
         (slots_[index].tag != tag || this->state(slots_[index].idPlusOne - 1) != state)) {
    index = after(index);
  }
  return index;
}

std::optional<StateId> StateTable::find(State state, std::uint64_t hash) const {
  const Slot& slot = slots_[slotFor(state, tagOf(hash))];
  return slot.idPlusOne != 0 ? std::optional(slot.idPlusOne - 1) : std::nullopt;
}

StateId StateTable::insert(State state, std::uint64_t hash) {
  if (starts_.size() >= slots_.size() / 4 * 3) {
    grow();
  }
  Slot& slot = slots_[slotFor(state, tagOf(hash))];
  if (slot.idPlusOne == 0) {
    store(state);
    slot = {tagOf(hash), size()};
  }
  return slot.idPlusOne - 1;
}

void StateTable::store(State state) {
  const std::size_t needed = state.size() + kLongestLengthPrefix;
  if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < needed) {
    chunks_.emplace_back().reserve(std::max(kStateChunkBytes, needed));
  }
  std::string& chunk = chunks_.back();
  starts_.push_back(chunk.data() + chunk.size());
  packText(chunk, state);
}

void StateTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
  for (const Slot& slot : old) {
    if (slot.idPlusOne != 0) {
      std::size_t index = home(slot.tag);
      while (slots_[index].idPlusOne != 0) {
        index = after(index);
      }
      slots_[index] = slot;
    }
  }
}

}  // namespace semlab
