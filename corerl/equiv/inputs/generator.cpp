#include "corerl/equiv/inputs/generator.hpp"

#include <algorithm>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr int kTriesToVary = 6;
constexpr std::size_t kMaxSegmentBits = 4096;

/// What is left of `size` for each of `count` parts. Lists of records would starve on a fair share.
std::size_t shareOf(std::size_t size, std::size_t count) {
  return size == 0 ? 0 : std::min(size - 1, 3 * size / (count + 3));
}

bool isInhabited(const Type& type) { return type.height < Type::kUninhabited; }

}  // namespace

void Generator::startInput() {
  constexpr auto kFavourites =
      std::to_array<Kinds>({0, 0, 0, kIntegers, kIntegers, kNumbers, kAtoms});
  recent_.clear();
  favoured_ = kFavourites[random_.below(kFavourites.size())];
}

Term Generator::make(const Type& type, std::size_t size) {
  checkStack();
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
  const bool suits = !term.isNone() && admits(type, term) && subtermsOf(term).size() <= 16 * size;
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
  for (std::size_t i = 0; i < count && isInhabited(element); ++i) {
    list.add(make(element, shareOf(size, count)));
  }
  return list.finish();
}

Term Generator::make(const Variety& variety, std::size_t size) {
  switch (variety.kind) {
    case kIntegers: return scalars_.integer(variety);
    case kFloats: return scalars_.real();
    case kAtoms: return variety.atom.isNone() ? scalars_.atom() : variety.atom;
    case kBitstrings: return scalars_.bitstring(variety, length(size + 2));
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

Term Generator::map(const Variety& variety, std::size_t size) {
  std::vector<MapEntry> entries;
  for (const Variety::Field& field : variety.fields) {
    const std::size_t count = isInhabited(*field.key) && isInhabited(*field.value)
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
  if (arity > 0 && isInhabited(parameter) && size > 0) {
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

// Where no type says what to make, `shape` decides the structure and `random_` the rest. So copies
// of `shape` make terms that are alike, as the elements of most real lists are.

Term Generator::anything(Random& shape, std::size_t size) {
  checkStack();
  const std::uint64_t draw = size == 0 ? 0 : shape.below(24);
  if (draw >= 17 && !hints_.patterns.empty()) {
    return instance(*shape.pick(hints_.patterns), shape, size);
  }
  if (draw < 9 || draw >= 21) {
    return anyScalar(shape);
  }
  if (draw == 9) {
    const Variety anyFun{.kind = kFuns, .parts = {basicTypes().any}, .hasAnyArity = true};
    return fun(anyFun, shape.oneIn(2) ? 1 : shape.below(4), size);
  }
  if (draw == 10) {
    return make(*basicTypes().map, std::min<std::size_t>(size, 4));
  }
  if (draw < 13) {
    std::vector<Term> parts(shape.oneIn(2) ? 2 : shape.below(5));
    std::generate(parts.begin(), parts.end(), [&] { return anything(shape, shareOf(size, 4)); });
    return heap_.tuple(parts);
  }
  const std::vector<Term> elements = anyParts(shape, length(size), size);
  return heap_.list(elements, random_.oneIn(12) ? anyScalar(random_) : Term::nil());
}

Term Generator::anyScalar(Random& shape) {
  constexpr auto kMixture = std::to_array<Kinds>(
      {kIntegers, kIntegers, kIntegers, kFloats, kAtoms, kAtoms, kAtoms, kBitstrings, kEmptyList});
  Kinds kind = kMixture[shape.below(kMixture.size())];
  if (favoured_ != 0) {
    kind = favoured_ == kNumbers ? (random_.oneIn(2) ? kIntegers : kFloats) : favoured_;
  }
  const bool repeats = !recent_.empty() && random_.oneIn(6);
  const Term earlier = repeats ? random_.pick(recent_) : Term::nil();
  if (earlier.isNumber() || earlier.isAtom()) {
    return random_.oneIn(4) ? scalars_.neighbour(earlier) : earlier;
  }
  return recent_.emplace_back(make(Variety{.kind = kind}, 2));
}

std::vector<Term> Generator::anyParts(Random& shape, std::size_t count, std::size_t size) {
  const bool areAlike = !shape.oneIn(4);
  const std::uint64_t seed = shape.next();
  std::vector<Term> parts(count);
  for (Term& part : parts) {
    Random ofPart(areAlike ? seed : random_.next());
    part = anything(ofPart, shareOf(size, count));
  }
  return parts;
}

Term Generator::instance(const Pattern& pattern, Random& shape, std::size_t size) {
  if (const auto* literal = pattern.as<Literal>()) {
    return literal->value;
  }
  if (const auto* binary = pattern.as<BinaryPattern>()) {
    return instance(*binary);
  }
  if (pattern.as<VariablePattern>() != nullptr) {
    return anything(shape, shareOf(size, 4));
  }
  std::vector<Term> parts;
  forEachPart(pattern, [&](const Pattern& part) {
    const bool isOpenTail = pattern.as<ConsPattern>() != nullptr && !parts.empty() &&
                            part.as<VariablePattern>() != nullptr && !random_.oneIn(8);
    parts.push_back(isOpenTail ? heap_.list(anyParts(shape, length(size / 2), size / 2))
                               : instance(part, shape, size));
  });
  if (const auto* map = pattern.as<MapPattern>()) {
    Term result = random_.oneIn(2) ? emptyMap() : make(*basicTypes().map, shareOf(size, 8));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Term key = map->pairs[i].key->constant();
      result = mapPut(heap_, result, key.isNone() ? anyScalar(shape) : key, parts[i]);
    }
    return result;
  }
  if (pattern.as<ConsPattern>() != nullptr) {
    return heap_.cons(parts[0], parts[1]);
  }
  return pattern.as<TuplePattern>() != nullptr ? heap_.tuple(parts) : parts[0];
}

Term Generator::instance(const BinaryPattern& pattern) {
  using Kind = SegmentType::Kind;
  BitWriter writer;
  for (const auto& [part, sizeExpr, type] : pattern.segments) {
    Term size = sizeExpr->as<Literal>() != nullptr ? sizeExpr->constant() : Term::count(length(4));
    if (size.isInteger() && (!size.isSmall() || size.asCount() > kMaxSegmentBits)) {
      break;
    }
    Term value = Term::none();
    if (const auto* literal = part->as<Literal>()) {
      value = literal->value;
    } else if (type.kind == Kind::Binary) {
      const std::size_t bits = size.isSmall() ? size.asCount() * type.unit : 0;
      value = scalars_.bitstring({.bits = bits, .unit = size.isSmall() ? 0 : type.unit}, length(6));
    } else {
      value = type.kind == Kind::Float ? scalars_.real() : scalars_.integer({});
    }
    try {
      writeSegment(heap_, writer, type, value, size);
    } catch (const ErlangError&) {
      break;  // The start of a match is a good input too.
    }
  }
  return makeBits(heap_, writer.view());
}

Term Generator::changed(Term term, Term whole, std::size_t size) {
  std::vector<Term> parts = partsOf(term);
  const std::uint64_t draw = random_.below(8);
  if (draw == 0) {
    return random_.pick(subtermsOf(whole));
  }
  if (draw < 3 && size > 0) {
    return make(*basicTypes().any, size / 2);
  }
  if (parts.empty()) {
    return draw < 5 && term.isInteger() ? scalars_.integer({}) : scalars_.neighbour(term);
  }
  const auto pickPart = [&] {
    return parts.begin() + random_.between(0, std::ssize(parts) - (term.isCons() ? 2 : 1));
  };
  const auto first = pickPart();
  const auto second = pickPart();
  if (draw < 5) {
    *first = changed(*first, whole, size / 2);
  } else if (draw == 5) {
    std::iter_swap(first, second);
  } else if (draw == 6) {
    parts.insert(first, Term(*second));
  } else {
    parts.erase(first);
  }
  return withParts(heap_, term, parts);
}

Term Generator::vary(const Type& type, Term term, std::size_t size) {
  const std::vector<Term> subterms = subtermsOf(term);
  for (int tries = 0; tries < kTriesToVary && subterms.size() > 1; ++tries) {
    const std::size_t index = 1 + random_.below(subterms.size() - 1);
    const Term varied = replaceSubterm(heap_, term, index, changed(subterms[index], term, size));
    if (varied != term && admits(type, varied)) {
      return varied;
    }
  }
  return make(type, size);
}

}  // namespace semlab::corerl::equiv
