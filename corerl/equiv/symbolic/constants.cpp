// From terms to symbolic values, and back.
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/symbolic/store.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {

Value* Store::constant(BitView bits, Value* rest) {
  for (std::size_t end = bits.size; end > 0;) {
    const std::size_t start = (end - 1) / 8 * 8;
    rest = field(bits.read(start, end - start), end - start, rest);
    end = start;
  }
  return rest;
}

Value* Store::constant(Term term) {
  ValueList parts;
  for (const Term part : partsOf(term)) {
    parts.push_back(constant(part));
  }
  switch (kindOf(term)) {
    case kIntegers: return integer(integerOf(term));
    case kFloats:
      return add({.form = Form::Float, .constant = term, .real = Real::of(term.asFloat())});
    case kAtoms: return atom(term);
    case kEmptyList: return nil();
    case kCells: return list({parts.begin(), parts.end() - 1}, parts.back());
    case kTuples: return tuple(std::move(parts));
    case kBitstrings: return constant(bitsOf(term), add({.form = Form::NoBits}));
    case kMaps: {
      Value* map = add({.form = Form::Map});
      for (const MapEntry& entry : mapEntries(term)) {
        map->entries.push_back({entry.key, parts[(2 * map->entries.size()) + 1]});
      }
      return map;
    }
    default: break;
  }
  if (!term.is(Box::External)) {
    throw Abandoned{};
  }
  return add({.form = Form::External, .constant = term});
}

Term Store::ground(Value* value) {
  path.step();
  value = resolve(value);
  switch (value->form) {
    case Form::Integer:
      return value->number.isConstant() ? termOf(heap, value->number.value) : Term::none();
    case Form::Nil: return Term::nil();
    case Form::Cons:
    case Form::Tuple:
    case Form::Map: return groundCompound(value);
    case Form::NoBits:
    case Form::Field: break;
    default: return value->constant;
  }
  BitWriter writer;
  for (; value->form == Form::Field && value->number.isConstant();
       value = resolve(value->parts[0])) {
    writeSegment(heap, writer, {}, termOf(heap, value->number.value), Term::count(value->width));
  }
  return value->form == Form::NoBits ? makeBits(heap, writer.view()) : Term::none();
}

Term Store::groundCompound(Value* value) {
  std::vector<Term> parts;
  for (Value* part : value->parts) {
    if (parts.emplace_back(ground(part)).isNone()) {
      return Term::none();
    }
  }
  if (value->form != Form::Map) {
    return value->form == Form::Cons ? heap.cons(parts[0], parts[1]) : heap.tuple(parts);
  }
  std::vector<MapEntry> entries;
  for (const auto& [key, held] : value->entries) {
    if (held != nullptr && entries.emplace_back(MapEntry{key, ground(held)}).value.isNone()) {
      return Term::none();
    }
  }
  return makeMap(heap, std::move(entries));
}

}  // namespace semlab::corerl::equiv
