// `==` and `<` on symbolic values.
#include <algorithm>

#include "corerl/equiv/symbolic/relations.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Whether taking the unknown apart comes to an end soon.
bool isShallow(const Value* value) {
  const auto isOpenEnded = [&](const Variety* it) {
    return it->kind == kTuples && it->hasAnyArity;
  };
  return (value->kinds & ~(kScalars | kTuples)) == 0 &&
         ((value->kinds & kTuples) == 0 ||
          std::none_of(value->type->varieties.begin(), value->type->varieties.end(), isOpenEnded));
}

Real realOf(const Value* number) {
  return number->form == Form::Float ? *number->real : Real::of(number->number);
}

bool areIntegers(const Value* a, const Value* b) {
  return a->form == Form::Integer && b->form == a->form;
}

Formula lessNumber(const Value* a, const Value* b) {
  return areIntegers(a, b) ? below(a->number, b->number) : below(realOf(a), realOf(b));
}

}  // namespace

Formula Relations::equalNumbers(const Value* a, const Value* b) {
  return areIntegers(a, b) ? equals(a->number, b->number) : equals(realOf(a), realOf(b));
}

bool Relations::equal(Value* a, Value* b) {
  if (store_.is(a, kNumbers) || store_.is(b, kNumbers)) {
    if (!store_.is(a, kNumbers) || !store_.is(b, kNumbers)) {
      return false;
    }
    a = store_.open(a);
    return path_.decide(equalNumbers(a, store_.open(b)));
  }
  // Only what has a number in it can be equal without being identical.
  constexpr Kinds kFlat = kAtoms | kEmptyList | kBitstrings;
  const bool isFlat = (Store::kindsOf(a) & ~kFlat) == 0 || (Store::kindsOf(b) & ~kFlat) == 0;
  return isFlat ? identical(a, b) : order(a, b) == 0;
}

bool Relations::less(Value* a, Value* b) {
  if (store_.is(a, kNumbers) && store_.is(b, kNumbers)) {
    a = store_.open(a);
    return path_.decide(lessNumber(a, store_.open(b)));
  }
  return order(a, b) < 0;
}

int Relations::order(Value* a, Value* b) {
  path_.step();
  if (resolve(a) == resolve(b)) {
    return 0;
  }
  const bool isNumber = store_.is(a, kNumbers);
  if (isNumber != store_.is(b, kNumbers)) {
    return isNumber ? -1 : 1;
  }
  a = resolve(a);
  b = resolve(b);
  if (isUnknown(a) && isUnknown(b) && !isShallow(a) && !isShallow(b)) {
    return orderByName(a, b);
  }
  if (isUnknown(a) && (!isUnknown(b) || !isShallow(a))) {
    return -order(b, a);
  }
  a = store_.open(a);
  const Kinds rank = isNumber ? kNumbers : Store::kindsOf(a);
  if (!store_.is(b, rank)) {
    return store_.is(b, rank - 1) ? 1 : -1;
  }
  return orderOpened(a, store_.open(b));
}

int Relations::orderOpened(Value* a, Value* b) {
  if ((Store::kindsOf(a) & kNumbers) != 0) {
    return path_.decide(lessNumber(a, b)) ? -1 : static_cast<int>(path_.decide(lessNumber(b, a)));
  }
  if (a->form == b->form && (a->form == Form::Cons || a->form == Form::Tuple)) {
    if (a->parts.size() != b->parts.size()) {
      return a->parts.size() < b->parts.size() ? -1 : 1;
    }
    int result = 0;
    for (std::size_t i = 0; i < a->parts.size() && result == 0; ++i) {
      result = order(a->parts[i], b->parts[i]);
    }
    return result;
  }
  const Term left = store_.ground(a);
  const Term right = store_.ground(b);
  if (!left.isNone() && !right.isNone()) {
    return compareTerms(left, right);
  }
  if (a->form == Form::Closure || b->form == Form::Closure) {
    throw Abandoned{};
  }
  return a->form == Form::Atom && identical(a, b) ? 0 : orderByName(a, b);
}

/// `a < b` and `b < a` are kept by name, and never hold together.
int Relations::orderByName(Value* a, Value* b) {
  static const Symbol kLess("<");
  const auto precedes = [&](Value* first, Value* second) {
    return store_.isAtom(operations_.apply({.name = kLess,
                                            .operands = {first, second},
                                            .result = basicTypes().boolean,
                                            .seesSignOfZero = false}),
                         kTrue);
  };
  if (operations_.hasHeld(kLess, b, a)) {
    return 1;
  }
  return precedes(a, b) ? -1 : static_cast<int>(precedes(b, a));
}

}  // namespace semlab::corerl::equiv
