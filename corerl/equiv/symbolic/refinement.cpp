// How an unknown becomes known, one question at a time.
#include <algorithm>
#include <bit>

#include "corerl/equiv/symbolic/store.hpp"

namespace semlab::corerl::equiv {

Formula isInRange(const Number& number, const Variety& range) {
  return (range.least ? atMost(*range.least, number) : true) &
         (range.most ? atMost(number, *range.most) : true);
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
    const Number arity =
        variety.hasAnyArity ? path.freshNatural(1) : Number(variety.parts.size() - 1);
    return add({.form = Form::SomeFun, .number = arity, .variety = &variety});
  }
  if (variety.kind == kMaps) {
    return add({.form = Form::SomeMap, .variety = &variety});
  }
  if (variety.kind == kBitstrings) {
    return add(
        {.form = Form::SomeBits, .number = variety.bits + (path.freshNatural(1) * variety.unit)});
  }
  if ((variety.kind & kHandles) != 0) {
    return add({.form = Form::Handle, .kinds = variety.kind});
  }
  if (variety.hasAnyArity) {
    return add({.form = Form::SomeTuple, .number = path.freshNatural(1)});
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
  Number number = path.freshInteger(std::min(preferred, first.most.value_or(preferred)));
  Formula isAllowed = false;
  for (const Variety* range : ranges) {
    isAllowed = isAllowed | isInRange(number, *range);
  }
  path.assume(isAllowed);
  number.isNatural = std::all_of(ranges.begin(), ranges.end(), [](const Variety* range) {
    return range->least && *range->least >= 0;
  });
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
      list->number = list->hasLength ? list->number : path.freshNatural(1);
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
