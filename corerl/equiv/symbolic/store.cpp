#include "corerl/equiv/symbolic/store.hpp"

#include <algorithm>
#include <bit>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {

std::size_t AtomCodes::codeOf(Term atom) {
  const auto [entry, isNew] = codes_.try_emplace(atom.bits(), atoms_.size() + 1);
  if (isNew) {
    atoms_.push_back(atom);
  }
  return entry->second;
}

Term AtomCodes::atomWith(const Integer& code) const {
  return code >= 1 && code <= atoms_.size() ? atoms_[code.small() - 1] : Term::none();
}

Formula isInRange(const Number& number, const Variety& range) {
  return (range.least ? atMost(*range.least, number) : true) &
         (range.most ? atMost(number, *range.most) : true);
}

Value* Store::add(Value value) {
  path.step();
  return &values_.emplace_back(std::move(value));
}

// A proof has to hold for the terms that a type keeps secret too, so it is made for all terms.
Value* Store::unknown(const Type& type) {
  const Type& known = type.hasSecrets ? *basicTypes().any : type;
  return add({.type = &known, .kinds = known.kinds()});
}

Value* Store::integer(Number number) {
  constexpr std::size_t kMaxBits = 4096;
  if (number.value.bitLength() > kMaxBits) {
    throw Abandoned{};
  }
  return add({.form = Form::Integer, .number = std::move(number)});
}

Value* Store::list(const ValueList& elements, Value* tail) {
  for (std::size_t i = elements.size(); i-- > 0;) {
    tail = cons(elements[i], tail);
  }
  return tail;
}

Value* Store::field(Number bits, std::size_t width, Value* rest) {
  return width == 0 ? rest
                    : add({.form = Form::Field,
                           .number = std::move(bits),
                           .parts = {rest},
                           .width = width});
}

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

Kinds Store::kindsOf(Value* value) {
  value = resolve(value);
  switch (value->form) {
    case Form::Unknown:
    case Form::Handle: return value->kinds;
    case Form::Integer: return kIntegers;
    case Form::Float: return kFloats;
    case Form::Atom: return kAtoms;
    case Form::Nil: return kEmptyList;
    case Form::Cons: return kCells;
    case Form::Tuple:
    case Form::SomeTuple: return kTuples;
    case Form::Map:
    case Form::SomeMap: return kMaps;
    case Form::NoBits:
    case Form::Field:
    case Form::SomeBits: return kBitstrings;
    case Form::Closure:
    case Form::External:
    case Form::SomeFun: return kFuns;
    case Form::Trace: break;
  }
  throw Abandoned{};
}

bool Store::is(Value* value, Kinds kinds) {
  value = resolve(value);
  const Kinds possible = kindsOf(value);
  if ((possible & kinds) == 0 || (possible & ~kinds) == 0) {
    return (possible & kinds) != 0;
  }
  const bool answer = value->hasLength
                          ? path.decide(equals(value->number, 0)) == ((kinds & kEmptyList) != 0)
                          : path.choose(2) == 0;
  value->kinds &= answer ? kinds : ~kinds;
  if (value->kinds == kEmptyList) {
    value->refined = nil();
  }
  return answer;
}

Value* Store::open(Value* value) {
  value = resolve(value);
  while (value->form == Form::Unknown && std::popcount(value->kinds) > 1) {
    // Simple terms first, so that the first paths are the short ones.
    const Kinds simplest =
        (value->kinds & kEmptyList) != 0 ? kEmptyList : value->kinds & -value->kinds;
    is(value, simplest);
    value = resolve(value);
  }
  if (value->form != Form::Unknown) {
    return value;
  }
  std::vector<const Variety*> varieties = value->type->varieties;
  std::erase_if(varieties, [&](const Variety* variety) { return variety->kind != value->kinds; });
  return value->refined = refine(value, varieties);
}

Value* Store::refine(Value* unknown, const std::vector<const Variety*>& varieties) {
  switch (unknown->kinds) {
    case kIntegers: return someInteger(varieties);
    case kFloats: return add({.form = Form::Float, .real = path.freshReal()});
    case kAtoms: return someAtom(varieties);
    case kEmptyList: return nil();
    default: return refine(unknown, *varieties[path.choose(varieties.size())]);
  }
}

Value* Store::refine(Value* unknown, const Variety& variety) {
  if (variety.kind == kFuns) {
    const Number arity = variety.hasAnyArity ? someCount() : Number(variety.parts.size() - 1);
    return add({.form = Form::SomeFun, .number = arity, .variety = &variety});
  }
  if (variety.kind == kMaps) {
    return add({.form = Form::SomeMap, .variety = &variety});
  }
  if (variety.kind == kBitstrings) {
    return add({.form = Form::SomeBits, .number = variety.bits + (someCount() * variety.unit)});
  }
  if ((variety.kind & kHandles) != 0) {
    return add({.form = Form::Handle, .kinds = variety.kind});
  }
  if (variety.hasAnyArity) {
    return add({.form = Form::SomeTuple, .number = someCount()});
  }
  ValueList parts;
  for (const Type* part : variety.parts) {
    parts.push_back(this->unknown(*part));
  }
  if (unknown->hasLength) {
    parts[1]->hasLength = true;
    parts[1]->number = unknown->number - 1;
  }
  return variety.kind == kCells ? cons(parts[0], parts[1]) : tuple(std::move(parts));
}

Value* Store::someInteger(const std::vector<const Variety*>& ranges) {
  const Variety& first = *ranges.front();
  Integer preferred = values_.size() % 7;  // Unequal inputs show more.
  preferred = std::max(preferred, first.least.value_or(preferred));
  const Number number = path.freshInteger(std::min(preferred, first.most.value_or(preferred)));
  Formula isAllowed = false;
  for (const Variety* range : ranges) {
    isAllowed = isAllowed | isInRange(number, *range);
  }
  path.assume(isAllowed);
  return integer(number);
}

Value* Store::someAtom(const std::vector<const Variety*>& choices) {
  const auto isAll = [](const Variety* choice) { return choice->atom.isNone(); };
  if (std::any_of(choices.begin(), choices.end(), isAll)) {
    return add({.form = Form::Atom, .number = path.freshInteger(-Integer(values_.size()))});
  }
  if (choices.size() == 1) {
    return atom(choices.front()->atom);
  }
  const Number code = path.freshInteger(atoms.codeOf(choices.front()->atom));
  Formula isListed = false;
  for (const Variety* choice : choices) {
    isListed = isListed | equals(code, atoms.codeOf(choice->atom));
  }
  path.assume(isListed);
  return add({.form = Form::Atom, .number = code});
}

Number Store::someCount() {
  Number count = path.freshInteger(1);
  path.assume(atMost(0, count));
  return count;
}

Value* Store::asTuple(Value* value, std::size_t arity) {
  value = as(value, kTuples);
  if (value == nullptr || !path.decide(equals(arityOf(value), arity))) {
    return nullptr;
  }
  if (value->form == Form::SomeTuple) {
    ValueList elements;
    while (elements.size() < arity) {
      elements.push_back(unknown(*basicTypes().any));
    }
    value->refined = tuple(std::move(elements));
  }
  return resolve(value);
}

Number Store::arityOf(Value* opened) {
  switch (opened->form) {
    case Form::Tuple: return opened->parts.size();
    case Form::Closure: return opened->code.fun->as<Fun>()->parameters.size();
    case Form::External: return opened->constant.functionArity();
    default: return opened->number;
  }
}

Number Store::codeOf(Value* openedAtom) {
  return openedAtom->constant.isNone() ? openedAtom->number : atoms.codeOf(openedAtom->constant);
}

bool Store::isAtom(Value* value, Term wanted) {
  value = as(value, kAtoms);
  if (value == nullptr || !value->constant.isNone()) {
    return value != nullptr && value->constant == wanted;
  }
  const bool answer = path.decide(equals(value->number, atoms.codeOf(wanted)));
  value->refined = answer ? atom(wanted) : nullptr;
  return answer;
}

// The length of an unknown list is a variable, so that one path serves for all lengths.
std::optional<Number> Store::lengthOf(Value* list) {
  for (std::size_t cells = 0;; ++cells) {
    path.step();
    list = resolve(list);
    if (list->form == Form::Unknown && list->type->isAny && (list->kinds & kLists) == kLists) {
      const bool isProper = path.choose(2) == 0;
      Value* narrowed = unknown(isProper ? *basicTypes().list : *basicTypes().notList);
      narrowed->kinds &= list->kinds;
      list = list->refined = narrowed;
    }
    if (list->form == Form::Unknown && list->type == basicTypes().notList) {
      return std::nullopt;
    }
    if (list->form == Form::Unknown && list->type->element != nullptr && list->kinds == kLists) {
      list->number = list->hasLength ? list->number : someCount();
      list->hasLength = true;
      return list->number + cells;
    }
    if (!is(list, kCells)) {
      return is(list, kEmptyList) ? std::optional<Number>(cells) : std::nullopt;
    }
    list = open(list)->parts[1];
  }
}

}  // namespace semlab::corerl::equiv
