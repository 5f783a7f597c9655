#pragma once

#include "common/step/budget.hpp"
#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// The types whose elements no exported action and no invariant can tell apart.
std::vector<TypeId> symmetricTypes(const Universe& universe);

/// Maps all states that differ only by renaming the elements of some types to one of them. It
/// orders the elements by what is true of them, and tries the orders that remain, as nauty does for
/// graphs.
class Symmetry {
 public:
  Symmetry(const Universe& universe, const std::vector<TypeId>& types);

  /// Valid until the next call.
  std::string_view canonical(const Store& store, Budget& budget);

 private:
  using Element = std::uint32_t;  // Numbered through all the types.
  /// For each element, how many come before it for certain. With no two alike, a permutation.
  using Ranks = std::vector<Element>;
  using Image = std::vector<std::uint64_t>;

  struct Argument {
    Element element = 0;
    Element first = 0;         // Of its type.
    std::uint64_t stride = 0;  // In bits.
  };
  /// A cell that a renaming moves, or whose value it changes.
  struct Slot {
    std::uint64_t bit = 0;
    std::uint64_t origin = 0;  // The bit it would have with each Argument the first of its type.
    std::uint64_t mask = 0;
    std::optional<Element> firstValue;  // If its value is an element.
    std::vector<Argument> arguments;
  };
  /// A slot with something in it: a true tuple, or any cell that holds an element.
  struct Entry {
    const Slot* slot = nullptr;
    std::uint64_t content = 0;
  };

  void addSlots(FunctionId function, const std::vector<std::optional<Element>>& firstOf);
  std::uint64_t contentAt(std::uint64_t bit, std::uint64_t mask) const;
  /// Where `entry` goes and what it holds there, when each element e becomes `renamed(e)`.
  static std::pair<std::uint64_t, std::uint64_t> moved(const Entry& entry, const auto& renamed);
  void payForOnePass() const;
  void refine(Ranks& ranks);
  bool areTwins(Element a, Element b) const;
  /// Orders the ties that can go either way, and returns the first that cannot.
  std::vector<Element> firstRealTie(Ranks& ranks) const;
  Ranks preferring(Element winner, Ranks ranks);
  void render(const Ranks& ranks, Image& image) const;
  Image firstImage(Ranks ranks);
  void search(Ranks& ranks);

  const Universe& universe_;
  Ranks byType_;
  std::vector<Slot> slots_;
  Image unmoved_;  // The bits that belong to no slot.

  const Store* store_ = nullptr;
  Budget* budget_ = nullptr;
  std::vector<Entry> entries_;
  std::vector<std::uint64_t> signatures_;
  std::vector<Element> order_;
  Ranks ranks_;
  Image candidate_;
  Image least_;
};

}  // namespace semlab::ivy
