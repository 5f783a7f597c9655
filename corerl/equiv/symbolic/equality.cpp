// `=:=` on symbolic values.
#include <algorithm>

#include "corerl/equiv/symbolic/bitstrings.hpp"
#include "corerl/equiv/symbolic/maps.hpp"
#include "corerl/equiv/symbolic/relations.hpp"
#include "corerl/equiv/symbolic/sameness.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Numbers and atoms are better left to the solver than made one.
bool canUnify(const Value* a, const Value* b) {
  return isUnknown(a) && isUnknown(b) && !a->hasLength && !b->hasLength &&
         (a->type == b->type || a->type->isAny || b->type->isAny) &&
         (a->kinds & b->kinds & ~kScalars) != 0;
}

}  // namespace

bool Relations::equalTerms(Value* a, Value* b, Funs funs) {
  path_.step();
  a = resolve(a);
  b = resolve(b);
  if (a == b || (funs == Funs::ByCode && a->form == Form::Trace && b->form == Form::Trace)) {
    return true;
  }
  if ((Store::kindsOf(a) & Store::kindsOf(b)) == 0) {
    return false;
  }
  if (canUnify(a, b)) {
    return unify(a, b);
  }
  if (isUnknown(a) && !isUnknown(b)) {
    std::swap(a, b);
  }
  if (!store_.is(a, Store::kindsOf(b))) {
    return false;
  }
  a = store_.open(a);
  return store_.is(b, Store::kindsOf(a)) && equalOpened(a, store_.open(b), funs);
}

// That two unknowns differ is only remembered, not enforced: a path too many does a proof no harm.
bool Relations::unify(Value* a, Value* b) {
  const auto isThisPair = [&](const auto& pair) {
    return std::minmax({resolve(pair.first), resolve(pair.second)}) == std::minmax({a, b});
  };
  if (std::any_of(distinct_.begin(), distinct_.end(), isThisPair)) {
    return false;
  }
  if (path_.choose(2) == 1) {
    distinct_.emplace_back(a, b);
    return false;
  }
  if (b->type->isAny) {
    std::swap(a, b);
  }
  b->kinds &= a->kinds;
  a->refined = b;
  unified_ = true;
  return true;
}

bool Relations::equalOpened(Value* a, Value* b, Funs funs) {
  switch (Store::kindsOf(a)) {
    case kIntegers:
    case kFloats: return path_.decide(equalNumbers(a, b));
    case kAtoms:
      if (!a->constant.isNone() || !b->constant.isNone()) {
        return a->constant.isNone() ? store_.isAtom(a, b->constant) : store_.isAtom(b, a->constant);
      }
      return path_.decide(equals(a->number, b->number));
    case kEmptyList: return true;
    case kCells: return equalParts(a->parts, b->parts, funs);
    case kMaps: return equalMaps(a, b, funs);
    case kBitstrings: return equalBits(a, b);
    case kTuples:
      if (a->form == Form::SomeTuple && b->form == Form::SomeTuple) {
        return equalByName(a, b);
      }
      if (a->form == Form::SomeTuple) {
        std::swap(a, b);
      }
      b = store_.asTuple(b, a->parts.size());
      return b != nullptr && equalParts(a->parts, b->parts, funs);
    default: break;
  }
  if (a->form == Form::Closure || b->form == Form::Closure) {
    return funs == Funs::ByCode ? path_.decide(same(store_, a, b)) : throw Abandoned{};
  }
  return a->form == Form::External && b->form == Form::External
             ? corerl::identical(a->constant, b->constant)
             : equalByName(a, b);
}

bool Relations::equalParts(const ValueList& a, const ValueList& b, Funs funs) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!equalTerms(a[i], b[i], funs)) {
      return false;
    }
  }
  return true;
}

bool Relations::equalMaps(Value* a, Value* b, Funs funs) {
  if (baseOf(a) != baseOf(b)) {
    return equalByName(a, b);
  }
  // The two can differ only at the keys that were put or removed.
  for (const Value* map : {a, b}) {
    for (const Value::Entry& entry :
         map->form == Form::Map ? map->entries : std::vector<Value::Entry>()) {
      Value* left = findKey(store_, a, entry.key);
      Value* right = findKey(store_, b, entry.key);
      if (left == nullptr || right == nullptr ? left != right : !equalTerms(left, right, funs)) {
        return false;
      }
    }
  }
  return true;
}

bool Relations::equalBits(Value* a, Value* b) {
  if (!path_.decide(equals(bitSizeOf(store_, a), bitSizeOf(store_, b)))) {
    return false;
  }
  Formula agree = true;
  for (; a != b && (a->form == Form::Field || b->form == Form::Field);
       a = store_.open(a), b = store_.open(b)) {
    const std::size_t width = a->form == Form::Field && b->form == Form::Field
                                  ? std::min(a->width, b->width)
                                  : std::max(a->width, b->width);
    const Number left = takeBits(store_, a, width);
    agree = agree & equals(left, takeBits(store_, b, width));
  }
  return path_.decide(agree) &&
         (a == b || a->form == Form::NoBits || b->form == Form::NoBits || equalByName(a, b));
}

bool Relations::equalByName(Value* a, Value* b) {
  return path_.decide(same(store_, a, b)) ||
         store_.isAtom(operations_.apply({.name = Symbol("=:="),
                                          .operands = {a, b},
                                          .result = basicTypes().boolean,
                                          .commutes = true,
                                          .seesSignOfZero = false}),
                       kTrue);
}

}  // namespace semlab::corerl::equiv
