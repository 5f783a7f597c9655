#pragma once

#include "ivy/syntax/printer.hpp"

namespace semlab::ivy {

/// The values of one type that quantifiers and choices run through.
struct Domain {
  Value low = 0;
  std::uint64_t size = 0;
  bool partial = false;  ///< The type has more values than these.
  bool confined = true;  ///< The state can hold no others.
  bool stated = false;   ///< By the program or by `--size`, and not by default.

  /// The position of `value`; at least `size` if it is not among them.
  std::uint64_t positionOf(Value value) const {
    return static_cast<std::uint64_t>(value) - static_cast<std::uint64_t>(low);
  }
  Value at(std::uint64_t position) const { return low + static_cast<Value>(position); }
};

/// A function at one tuple of arguments, the last of which counts fastest.
struct Cell {
  FunctionId function = kNone;
  std::uint64_t index = 0;
};

/// Where the cells of one function lie: in a store, or as digits of a struct's value.
struct Placement {
  std::uint64_t cells = 0;
  std::uint64_t firstBit = 0;
  unsigned bits = 0;  ///< Of a cell. A power of two, so that no cell straddles two words.
  Value low = 0;      ///< What a cell of zeros means.
  bool wide = false;  ///< A cell holds any Value, also outside the domain.
  std::vector<std::uint64_t> weights;  ///< Of each cell of a field.
};

/// A program with a finite domain for each type, and so a fixed layout of its store.
class Universe {
 public:
  /// The domains of structs are worked out from their fields.
  Universe(const Core& core, std::vector<Domain> domains);

  const Core& core() const { return *core_; }
  const Domain& domain(TypeId type) const { return domains_[type]; }
  const Domain& rangeOf(Cell cell) const { return domain(core_->functions[cell.function].range); }
  const Placement& placement(FunctionId function) const { return placements_[function]; }
  /// The state symbols come first in a store, and then the locals.
  const std::vector<FunctionId>& stateSymbols() const { return stateSymbols_; }
  std::size_t stateBytes() const { return stateBytes_; }
  std::size_t words() const { return words_; }

  /// For a field, without the struct itself.
  std::vector<Value> argumentsOf(Cell cell) const;
  /// The value of the field's `cell` within the struct `whole`.
  Value fieldOf(Value whole, Cell cell) const;
  Value withField(Value whole, Cell cell, Value part) const;

  std::string show(TypeId type, Value value) const;
  /// `link(client1, server2)`.
  std::string show(Cell cell) const;
  Printer printer() const;

 private:
  void measureStruct(TypeId type, std::vector<TypeId>& open);
  std::uint64_t countCells(const Function& function) const;
  std::uint64_t place(Function::Role role, std::uint64_t firstBit);

  const Core* core_;
  std::vector<Domain> domains_;
  std::vector<Placement> placements_;
  std::vector<std::uint64_t> parts_;  // Of each struct, with those of the structs in it.
  std::vector<FunctionId> stateSymbols_;
  std::size_t stateBytes_ = 0;
  std::size_t words_ = 0;
};

inline constexpr unsigned kWordBits = 64;

/// The lowest `bits` bits, for 1 to 64 of them.
constexpr std::uint64_t lowBits(unsigned bits) { return ~std::uint64_t{0} >> (kWordBits - bits); }

/// σ, bit-packed. A cell that nothing has assigned or read has no value yet, and holds zeros.
class Store {
 public:
  explicit Store(const Universe& universe)
      : universe_(&universe), words_(universe.words()), known_(universe.words()) {}

  bool has(Cell cell) const {
    const std::uint64_t bit = bitOf(cell);
    return ((known_[bit / kWordBits] >> (bit % kWordBits)) & 1U) != 0;
  }
  Value get(Cell cell) const {
    const Placement& place = universe_->placement(cell.function);
    const std::uint64_t bit = bitOf(cell);
    return place.low +
           static_cast<Value>((words_[bit / kWordBits] >> (bit % kWordBits)) & lowBits(place.bits));
  }
  bool canHold(Cell cell, Value value) const {
    const Domain& range = universe_->rangeOf(cell);
    return range.positionOf(value) < range.size || universe_->placement(cell.function).wide;
  }
  void set(Cell cell, Value value) {
    write(cell, static_cast<std::uint64_t>(value - universe_->placement(cell.function).low), 1);
  }
  void forget(Cell cell) { write(cell, 0, 0); }
  void forget(FunctionId function);
  void clear();

  /// The state symbols, once each cell of them has a value.
  std::string_view state() const {
    return {reinterpret_cast<const char*>(words_.data()), universe_->stateBytes()};
  }
  /// Which cells of the state symbols have a value.
  std::string_view coverage() const {
    return {reinterpret_cast<const char*>(known_.data()), universe_->stateBytes()};
  }
  /// Takes back what `state` gave. The store must have been told that all cells have values.
  void load(std::string_view state);
  /// Takes back what `coverage` gave; without it, says that all cells of the state have values.
  void cover(std::string_view coverage = {});

  std::uint64_t& word(std::size_t index) { return words_[index]; }
  std::uint64_t word(std::size_t index) const { return words_[index]; }
  std::uint64_t bitOf(Cell cell) const {
    const Placement& place = universe_->placement(cell.function);
    return place.firstBit + cell.index * place.bits;
  }

 private:
  void write(Cell cell, std::uint64_t content, std::uint64_t known) {
    const std::uint64_t bit = bitOf(cell);
    const std::uint64_t shift = bit % kWordBits;
    const std::uint64_t kept = ~(lowBits(universe_->placement(cell.function).bits) << shift);
    words_[bit / kWordBits] = (words_[bit / kWordBits] & kept) | content << shift;
    known_[bit / kWordBits] = (known_[bit / kWordBits] & kept) | known << shift;
  }

  const Universe* universe_;
  std::vector<std::uint64_t> words_;
  std::vector<std::uint64_t> known_;  // The lowest bit of each cell that has a value.
};

}  // namespace semlab::ivy
