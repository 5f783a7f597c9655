#include "ivy/semantics/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

static_assert(std::endian::native == std::endian::little, "a state is the first bytes of a store");

constexpr std::uint64_t kMaxStoreBits = std::uint64_t{1} << 26U;
constexpr std::uint64_t kMaxStructValues = std::uint64_t{1} << 62U;
/// Only parts with a single value can be so many, and still fit.
constexpr std::uint64_t kMaxStructParts = 4096;

std::uint64_t wordsFor(std::uint64_t bits) { return (bits + kWordBits - 1) / kWordBits; }

[[noreturn]] void tooLarge(Span span, const std::string& name) {
  limitReached(
      span, fmt::format("`{}` is too large to hold at these sizes; use a smaller type or `--size`",
                        name));
}

}  // namespace

Universe::Universe(const Core& core, std::vector<Domain> domains)
    : core_(&core),
      domains_(std::move(domains)),
      placements_(core.functions.size()),
      parts_(core.types.size()) {
  std::vector<TypeId> open;
  for (TypeId type = 0; type < std::ssize(core.types); ++type) {
    measureStruct(type, open);
  }
  const std::uint64_t stateBits = place(Function::Role::State, 0);
  stateBytes_ = (stateBits + 7) / 8;
  words_ = std::max<std::size_t>(
      1, wordsFor(place(Function::Role::Local, wordsFor(stateBits) * kWordBits)));
}

void Universe::measureStruct(TypeId type, std::vector<TypeId>& open) {
  const Type& declared = core_->types[type];
  if (declared.fields.empty() || placements_[declared.fields.back()].cells != 0) {
    return;
  }
  if (std::count(open.begin(), open.end(), type) != 0) {
    unsupported(declared.span, "running a struct that contains itself");
  }
  open.push_back(type);
  Domain whole{.size = 1, .stated = true};
  for (const FunctionId id : declared.fields) {
    const Function& field = core_->functions[id];
    std::for_each(field.domain.begin() + 1, field.domain.end(), [&](TypeId argument) {
      measureStruct(argument, open);
      whole.partial = whole.partial || domain(argument).partial;
    });
    measureStruct(field.range, open);
    whole.partial = whole.partial || domain(field.range).partial;
    placements_[id].cells = countCells(field);
    parts_[type] += placements_[id].cells * std::max<std::uint64_t>(parts_[field.range], 1);
    if (parts_[type] > kMaxStructParts) {
      tooLarge(declared.span, declared.name);
    }
    for (std::uint64_t index = 0; index < placements_[id].cells; ++index) {
      placements_[id].weights.push_back(whole.size);
      if (whole.size > kMaxStructValues / domain(field.range).size) {
        tooLarge(declared.span, declared.name);
      }
      whole.size *= domain(field.range).size;
    }
  }
  domains_[type] = whole;
  open.pop_back();
}

std::uint64_t Universe::countCells(const Function& function) const {
  std::uint64_t cells = 1;
  const std::size_t first = function.role == Function::Role::Field ? 1 : 0;
  for (std::size_t index = first; index < function.domain.size(); ++index) {
    if (cells > kMaxStoreBits / domain(function.domain[index]).size) {
      tooLarge(function.span, function.name);
    }
    cells *= domain(function.domain[index]).size;
  }
  return cells;
}

std::uint64_t Universe::place(Function::Role role, std::uint64_t firstBit) {
  std::vector<FunctionId> placed;
  for (FunctionId id = 0; id < std::ssize(placements_); ++id) {
    const Function& function = core_->functions[id];
    if (function.role != role) {
      continue;
    }
    const Domain& range = domain(function.range);
    Placement& placement = placements_[id];
    placement.cells = countCells(function);
    placement.wide = range.partial && (!range.confined || role == Function::Role::Local);
    placement.low = placement.wide ? 0 : range.low;
    const auto needed = static_cast<unsigned>(std::bit_width(range.size - 1));
    placement.bits = placement.wide ? kWordBits : std::bit_ceil(needed);
    placed.push_back(id);
  }
  if (role == Function::Role::State) {
    stateSymbols_ = placed;
  }
  // With the widest cells first, all are aligned without padding.
  std::stable_sort(placed.begin(), placed.end(), [&](FunctionId a, FunctionId b) {
    return placements_[a].bits > placements_[b].bits;
  });
  for (const FunctionId id : placed) {
    placements_[id].firstBit = firstBit;
    firstBit += placements_[id].cells * placements_[id].bits;
    if (firstBit > kMaxStoreBits) {
      tooLarge(core_->functions[id].span, core_->functions[id].name);
    }
  }
  return firstBit;
}

std::vector<Value> Universe::argumentsOf(Cell cell) const {
  const Function& function = core_->functions[cell.function];
  const std::size_t first = function.role == Function::Role::Field ? 1 : 0;
  std::vector<Value> arguments(function.domain.size() - first);
  for (std::size_t position = arguments.size(); position-- > 0;) {
    const Domain& values = domain(function.domain[first + position]);
    arguments[position] = values.at(cell.index % values.size);
    cell.index /= values.size;
  }
  return arguments;
}

Value Universe::fieldOf(Value whole, Cell cell) const {
  const std::uint64_t weight = placement(cell.function).weights[cell.index];
  return rangeOf(cell).at(static_cast<std::uint64_t>(whole) / weight % rangeOf(cell).size);
}

Value Universe::withField(Value whole, Cell cell, Value part) const {
  const auto weight = static_cast<Value>(placement(cell.function).weights[cell.index]);
  return whole + (part - fieldOf(whole, cell)) * weight;
}

std::string Universe::show(TypeId type, Value value) const {
  const Type& declared = core_->types[type];
  if (declared.fields.empty()) {
    return nameOfValue(declared, value);
  }
  std::string text;
  for (const FunctionId field : declared.fields) {
    for (Cell cell{field, 0}; cell.index < placement(field).cells; ++cell.index) {
      text += fmt::format("{}{}:{}", text.empty() ? "{" : ", ", show(cell),
                          show(core_->functions[field].range, fieldOf(value, cell)));
    }
  }
  return text + "}";
}

std::string Universe::show(Cell cell) const {
  const Function& function = core_->functions[cell.function];
  const bool isField = function.role == Function::Role::Field;
  std::vector<std::string> arguments;
  for (const Value argument : argumentsOf(cell)) {
    arguments.push_back(show(function.domain[arguments.size() + (isField ? 1 : 0)], argument));
  }
  if (function.isOperator && arguments.size() == 2) {
    return fmt::format("({} {} {})", arguments[0], function.name, arguments[1]);
  }
  return applicationText(isField ? lastWordOf(function.name) : function.name, arguments);
}

Printer Universe::printer() const {
  return Printer(*core_, [this](TypeId type, Value value) { return show(type, value); });
}

void Store::forget(FunctionId function) {
  for (Cell cell{function, 0}; cell.index < universe_->placement(function).cells; ++cell.index) {
    forget(cell);
  }
}

void Store::clear() {
  std::fill(words_.begin(), words_.end(), 0);
  std::fill(known_.begin(), known_.end(), 0);
}

void Store::load(std::string_view state) {
  state.copy(reinterpret_cast<char*>(words_.data()), universe_->stateBytes());
}

void Store::cover(std::string_view coverage) {
  if (coverage.empty()) {
    std::memset(known_.data(), UINT8_MAX, universe_->stateBytes());
  } else {
    coverage.copy(reinterpret_cast<char*>(known_.data()), universe_->stateBytes());
  }
}

}  // namespace semlab::ivy
