#include "ivy/explore/symmetry.hpp"

#include <algorithm>
#include <numeric>

#include "common/term/among.hpp"
#include "common/term/hash.hpp"

namespace semlab::ivy {
namespace {

/// Ordering the elements is quadratic in their number.
constexpr std::uint64_t kMaxRenamedElements = 1024;
/// Each cell takes a Slot, which is a thousand times its size in a state.
constexpr std::uint64_t kMaxRenamedCells = std::uint64_t{1} << 22U;
constexpr std::size_t kEntriesPerStep = 64;

}  // namespace

std::vector<TypeId> symmetricTypes(const Universe& universe) {
  const Core& core = universe.core();
  std::vector<bool> moved(core.types.size());
  std::uint64_t cells = 0;
  for (const FunctionId id : universe.stateSymbols()) {
    cells += universe.placement(id).cells;
    moved[core.functions[id].range] = true;
    for (const TypeId argument : core.functions[id].domain) {
      moved[argument] = true;
    }
  }
  if (cells > kMaxRenamedCells) {
    return {};
  }
  // Only the fragment can name an element or visit them in order. A struct is packed as a number.
  core.forEachTerm([&](const Term& term) {
    if (term.kind == Kind::Literal || term.kind == Kind::For) {
      moved[term.kind == Kind::For ? core.variables[term.id].type : term.type] = false;
    }
  });
  for (const Function& field : core.functions) {
    if (field.role == Function::Role::Field) {
      moved[field.range] = false;
      for (const TypeId argument : field.domain) {
        moved[argument] = false;
      }
    }
  }
  std::vector<TypeId> types;
  for (TypeId id = 0; id < std::ssize(moved); ++id) {
    const Type& type = core.types[id];
    if (moved[id] && (type.theory == Theory::Uninterpreted || type.sized) &&
        universe.domain(id).size > 1 && universe.domain(id).size <= kMaxRenamedElements) {
      types.push_back(id);
    }
  }
  return types;
}

Symmetry::Symmetry(const Universe& universe, const std::vector<TypeId>& types)
    : universe_(universe), unmoved_((universe.stateBytes() + 7) / 8, ~std::uint64_t{0}) {
  std::vector<std::optional<Element>> firstOf(universe.core().types.size());
  for (const TypeId type : types) {
    firstOf[type] = static_cast<Element>(byType_.size());
    byType_.resize(byType_.size() + universe.domain(type).size, *firstOf[type]);
  }
  for (const FunctionId function : universe.stateSymbols()) {
    addSlots(function, firstOf);
  }
  signatures_.resize(byType_.size());
  order_.resize(byType_.size());
}

void Symmetry::addSlots(FunctionId function, const std::vector<std::optional<Element>>& firstOf) {
  const Function& declared = universe_.core().functions[function];
  const Placement& placement = universe_.placement(function);
  for (Cell cell{function, 0}; cell.index < placement.cells; ++cell.index) {
    const std::uint64_t bit = placement.firstBit + cell.index * placement.bits;
    Slot slot{bit, bit, lowBits(placement.bits), firstOf[declared.range]};
    const std::vector<Value> arguments = universe_.argumentsOf(cell);
    std::uint64_t stride = placement.bits;
    for (std::size_t index = arguments.size(); index-- > 0;) {
      if (const std::optional<Element> first = firstOf[declared.domain[index]]) {
        slot.arguments.push_back({*first + static_cast<Element>(arguments[index]), *first, stride});
        slot.origin -= static_cast<std::uint64_t>(arguments[index]) * stride;
      }
      stride *= universe_.domain(declared.domain[index]).size;
    }
    if (slot.firstValue || !slot.arguments.empty()) {
      unmoved_[bit / kWordBits] &= ~(slot.mask << bit % kWordBits);
      slots_.push_back(std::move(slot));
    }
  }
}

std::uint64_t Symmetry::contentAt(std::uint64_t bit, std::uint64_t mask) const {
  return (store_->word(bit / kWordBits) >> bit % kWordBits) & mask;
}

std::pair<std::uint64_t, std::uint64_t> Symmetry::moved(const Entry& entry, const auto& renamed) {
  const Slot& slot = *entry.slot;
  std::uint64_t bit = slot.origin;
  for (const Argument& argument : slot.arguments) {
    bit += (renamed(argument.element) - argument.first) * argument.stride;
  }
  const std::optional<Element> first = slot.firstValue;
  return {bit,
          first ? renamed(*first + static_cast<Element>(entry.content)) - *first : entry.content};
}

std::string_view Symmetry::canonical(const Store& store, Budget& budget) {
  budget_ = &budget;
  store_ = &store;
  entries_.clear();
  for (const Slot& slot : slots_) {
    if (const std::uint64_t content = contentAt(slot.bit, slot.mask);
        content != 0 || slot.firstValue) {
      entries_.push_back({&slot, content});
    }
  }
  ranks_ = byType_;
  least_.clear();
  refine(ranks_);
  search(ranks_);
  return {reinterpret_cast<const char*>(least_.data()), universe_.stateBytes()};
}

void Symmetry::payForOnePass() const {
  budget_->spend(static_cast<std::int64_t>((entries_.size() + byType_.size()) / kEntriesPerStep));
}

// Splits ties by a hash of the entries that each element occurs in, with ranks for the elements
// there. A collision only leaves a tie standing, so it costs time and not correctness.
void Symmetry::refine(Ranks& ranks) {
  for (bool again = true; again;) {
    payForOnePass();
    std::fill(signatures_.begin(), signatures_.end(), 0);
    for (const Entry& entry : entries_) {
      const auto [bit, content] = moved(entry, [&](Element element) { return ranks[element]; });
      const std::uint64_t hash = hashCombine(bit, content);
      for (const Argument& argument : entry.slot->arguments) {
        signatures_[argument.element] += hashCombine(hash, argument.stride);
      }
      if (entry.slot->firstValue) {
        signatures_[*entry.slot->firstValue + entry.content] += hash;
      }
    }
    const auto keyOf = [&](Element element) {
      return std::pair(ranks[element], signatures_[element]);
    };
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(),
              [&](Element a, Element b) { return keyOf(a) < keyOf(b); });
    bool split = false;
    bool tied = false;
    auto key = keyOf(order_[0]);
    for (Element position = 1, rank = 0; position < order_.size(); ++position) {
      const auto next = keyOf(order_[position]);
      tied = tied || next == key;
      rank = next == key ? rank : position;
      split = split || rank != next.first;
      ranks[order_[position]] = rank;
      key = next;
    }
    again = split && tied;
  }
}

bool Symmetry::areTwins(Element a, Element b) const {
  payForOnePass();
  const auto swapped = [&](Element element) {
    return element == a ? b : element == b ? a : element;
  };
  return std::all_of(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    const auto [bit, content] = moved(entry, swapped);
    return contentAt(bit, entry.slot->mask) == content;
  });
}

std::vector<Symmetry::Element> Symmetry::firstRealTie(Ranks& ranks) const {
  const auto count = static_cast<Element>(ranks.size());
  for (Element rank = 0; rank < count;) {
    const auto leader =
        static_cast<Element>(std::find(ranks.begin(), ranks.end(), rank) - ranks.begin());
    std::vector<Element> rivals;
    for (Element other = leader + 1; other < count; ++other) {
      if (ranks[other] == rank && !areTwins(leader, other)) {
        rivals.push_back(other);
      }
    }
    if (!rivals.empty()) {
      rivals.push_back(leader);
      return rivals;
    }
    const Element shared = rank;
    for (Element twin = leader; twin < count; ++twin) {
      ranks[twin] = ranks[twin] == shared ? rank++ : ranks[twin];
    }
  }
  return {};
}

Symmetry::Ranks Symmetry::preferring(Element winner, Ranks ranks) {
  budget_->tick();
  const Element shared = ranks[winner];
  std::replace(ranks.begin(), ranks.end(), shared, shared + 1);
  ranks[winner] = shared;
  refine(ranks);
  return ranks;
}

void Symmetry::render(const Ranks& ranks, Image& image) const {
  image = unmoved_;
  for (std::size_t word = 0; word < image.size(); ++word) {
    image[word] &= store_->word(word);
  }
  for (const Entry& entry : entries_) {
    const auto [bit, content] = moved(entry, [&](Element element) { return ranks[element]; });
    image[bit / kWordBits] |= content << bit % kWordBits;
  }
}

Symmetry::Image Symmetry::firstImage(Ranks ranks) {
  for (std::vector<Element> tie = firstRealTie(ranks); !tie.empty(); tie = firstRealTie(ranks)) {
    ranks = preferring(tie[0], std::move(ranks));
  }
  Image image;
  render(ranks, image);
  return image;
}

void Symmetry::search(Ranks& ranks) {
  const std::vector<Element> tie = firstRealTie(ranks);
  if (tie.empty()) {
    render(ranks, candidate_);
    if (least_.empty() || candidate_ < least_) {
      least_ = candidate_;
    }
    return;
  }
  // Two winners that lead to one image are related by an automorphism, and so lead to all the same.
  std::vector<Image> seen;
  for (const Element winner : tie) {
    Ranks branch = preferring(winner, ranks);
    Image first = firstImage(branch);
    if (!isAmong(first, seen)) {
      seen.push_back(std::move(first));
      search(branch);
    }
  }
}

}  // namespace semlab::ivy
