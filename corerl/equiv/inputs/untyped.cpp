// Where no type says what to make, `shape` decides the structure and `random_` the rest. So copies
// of `shape` make terms that are alike, as the elements of most real lists are.
#include <algorithm>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/generator.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxSegmentBits = 4096;

}  // namespace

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
  checkStack();
  pay(1);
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
    std::vector<MapEntry> entries =
        mapEntries(random_.oneIn(2) ? emptyMap() : make(*basicTypes().map, shareOf(size, 8)));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Term key = map->pairs[i].key->constant();
      entries.push_back({key.isNone() ? anyScalar(shape) : key, parts[i]});
    }
    return makeMap(heap_, std::move(entries));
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
      value = bitstring({.bits = bits, .unit = size.isSmall() ? 0 : type.unit}, length(6));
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

}  // namespace semlab::corerl::equiv
