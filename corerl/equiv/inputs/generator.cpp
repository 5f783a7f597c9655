#include "corerl/equiv/inputs/generator.hpp"

#include <algorithm>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/admission.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {

void Generator::startInput() {
  constexpr auto kFavourites =
      std::to_array<Kinds>({0, 0, 0, kIntegers, kIntegers, kNumbers, kAtoms});
  recent_.clear();
  parts_ = 0;
  favoured_ = kFavourites[random_.below(kFavourites.size())];
}

void Generator::pay(std::size_t parts) {
  parts_ += parts;
  if (parts_ > kMaxParts) {
    throw TooLarge{};
  }
}

// Lists of records would starve on a fair share.
std::size_t Generator::shareOf(std::size_t size, std::size_t count) {
  return size == 0 ? 0 : std::min(size - 1, 3 * size / (count + 3));
}

Term Generator::make(const Type& type, std::size_t size) {
  checkStack();
  pay(1);
  Term term = size > 0 && random_.oneIn(5) ? suggested(type, size) : Term::none();
  if (term.isNone() && type.isAny) {
    Random shape(random_.next());
    term = anything(shape, size);
  } else if (term.isNone()) {
    term = type.element != nullptr ? list(*type.element, length(size), size)
                                   : make(pickVariety(type, size), size);
  }
  recent_.push_back(term);
  return term;
}

/// An earlier part of this input, or what the code mentions, if the type admits it.
Term Generator::suggested(const Type& type, std::size_t size) {
  Term term = Term::none();
  const std::uint64_t source = random_.below(4);
  if (source < 2 && !recent_.empty()) {
    term = random_.pick(recent_);
    term = random_.oneIn(3) ? changed(term, term, 0) : term;
  } else if (source == 2 && !hints_.compounds.empty()) {
    term = random_.pick(hints_.compounds);
  } else if (!hints_.patterns.empty()) {
    Random shape(random_.next());
    term = instance(*random_.pick(hints_.patterns), shape, size);
  }
  const bool suits = !term.isNone() && hasAtMostParts(term, 16 * size) && admits(type, term);
  return suits ? term : Term::none();
}

/// With no size left, one of the flattest, so that a recursive type comes to an end.
const Variety& Generator::pickVariety(const Type& type, std::size_t size) {
  std::vector<const Variety*> choices;
  for (const Variety* variety : type.varieties) {
    const std::size_t height = variety->height();
    if (height == type.height || (size > 0 && height < Type::kUninhabited)) {
      choices.insert(choices.end(), height > type.height && size > 3 ? 2 : 1, variety);
    }
  }
  return *random_.pick(choices);
}

std::size_t Generator::length(std::size_t size) {
  return random_.below((random_.oneIn(2) ? std::min<std::size_t>(size, 4) : size) + 1);
}

Term Generator::list(const Type& element, std::size_t count, std::size_t size) {
  if (element.isAny) {
    Random shape(random_.next());
    return heap_.list(anyParts(shape, count, size));
  }
  ListBuilder list(heap_);
  for (std::size_t i = 0; i < count && element.isInhabited(); ++i) {
    list.add(make(element, shareOf(size, count)));
  }
  return list.finish();
}

Term Generator::make(const Variety& variety, std::size_t size) {
  switch (variety.kind) {
    case kIntegers: return scalars_.integer(variety);
    case kFloats: return scalars_.real();
    case kAtoms: return variety.atom.isNone() ? scalars_.atom() : variety.atom;
    case kBitstrings: return bitstring(variety, length(size + 2));
    case kMaps: return map(variety, size);
    case kFuns:
      return fun(variety, variety.hasAnyArity ? random_.below(3) : variety.parts.size() - 1, size);
    case kEmptyList: return Term::nil();
    default: break;
  }
  std::vector<Term> parts;
  for (const Type* part : variety.parts) {
    const bool isTail = variety.kind == kCells && !parts.empty();
    parts.push_back(make(*part, shareOf(size, isTail ? 0 : variety.parts.size())));
  }
  for (std::size_t count = variety.hasAnyArity ? random_.below(5) : 0; count > 0; --count) {
    parts.push_back(make(*basicTypes().any, shareOf(size, 4)));
  }
  return variety.kind == kCells ? heap_.cons(parts[0], parts[1]) : heap_.tuple(parts);
}

Term Generator::bitstring(const Variety& sizes, std::size_t units) {
  pay((sizes.bits + (sizes.unit * units)) / 8);
  return scalars_.bitstring(sizes, units);
}

Term Generator::map(const Variety& variety, std::size_t size) {
  std::vector<MapEntry> entries;
  for (const Variety::Field& field : variety.fields) {
    const std::size_t count = field.key->isInhabited() && field.value->isInhabited()
                                  ? length(size) + (field.isMandatory ? 1 : 0)
                                  : 0;
    const std::size_t share = shareOf(size, count + variety.fields.size());
    for (std::size_t i = 0; i < count; ++i) {
      const Term key = make(*field.key, share / 2);
      if (fieldFor(variety, key, Doubt::Admit) == &field) {
        entries.push_back({key, make(*field.value, share)});
      }
    }
  }
  return makeMap(heap_, std::move(entries));
}

Term Generator::fun(const Variety& variety, std::size_t arity, std::size_t size) {
  using enum SampleFun::Shape;
  const Type& result = *variety.parts.back();
  SampleFun fun{.arity = arity, .index = random_.below(std::max<std::size_t>(arity, 1))};
  const Type& parameter =
      variety.hasAnyArity || arity == 0 ? *basicTypes().any : *variety.parts[fun.index];
  std::vector<SampleFun::Shape> shapes{Constant, Write};
  if (arity > 0 && parameter.isInhabited() && size > 0) {
    fun.pivot = make(parameter, shareOf(size, 8));
    shapes.insert(shapes.end(), holdsFun(fun.pivot) ? 0 : 3, Split);
    shapes.insert(shapes.end(), result.isAny || &parameter == &result ? 1 : 0, Argument);
    shapes.insert(shapes.end(), result.isAny ? 1 : 0, Arguments);
  }
  fun.shape = random_.pick(shapes);
  const Type& given = result.isAny && random_.oneIn(3) ? *basicTypes().boolean : result;
  fun.result = make(given, shareOf(size, 8));
  fun.other = fun.shape == Split ? make(given, shareOf(size, 8)) : fun.result;
  return funs_.make(heap_, fun);
}

}  // namespace semlab::corerl::equiv
