#include "corerl/equiv/symbolic/relations.hpp"

#include <algorithm>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/symbolic/bitstrings.hpp"
#include "corerl/equiv/symbolic/maps.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Such unknowns are better left to the solver than made one.
constexpr Kinds kScalars = kNumbers | kAtoms;

bool isUnknown(const Value* value) { return value->form == Form::Unknown; }

bool canUnify(const Value* a, const Value* b) {
  return isUnknown(a) && isUnknown(b) && !a->hasLength && !b->hasLength &&
         (a->type == b->type || a->type->isAny || b->type->isAny) &&
         (a->kinds & b->kinds & ~kScalars) != 0;
}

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

Formula equalNumbers(const Value* a, const Value* b) {
  return areIntegers(a, b) ? equals(a->number, b->number) : equals(realOf(a), realOf(b));
}

Formula lessNumber(const Value* a, const Value* b) {
  return areIntegers(a, b) ? below(a->number, b->number) : below(realOf(a), realOf(b));
}

/// The unknown map under its updates; null if all its keys are known.
Value* baseOf(Value* map) {
  if (map->form == Form::SomeMap) {
    return map;
  }
  return map->parts.empty() ? nullptr : map->parts[0];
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
    return funs == Funs::ByCode ? path_.decide(same(a, b)) : throw Abandoned{};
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
  return path_.decide(same(a, b)) || store_.isAtom(apply({.name = Symbol("=:="),
                                                          .operands = {a, b},
                                                          .result = basicTypes().boolean,
                                                          .commutes = true,
                                                          .seesSignOfZero = false}),
                                                   kTrue);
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
  const auto precedes = [&](Value* first, Value* second) {
    return store_.open(apply({.name = Symbol("<"),
                              .operands = {first, second},
                              .result = basicTypes().boolean,
                              .seesSignOfZero = false}));
  };
  const bool isKnownAbove =
      std::any_of(applications_.begin(), applications_.end(), [&](const auto& it) {
        return it.operation.name.text() == "<" && resolve(it.operation.operands[0]) == resolve(b) &&
               resolve(it.operation.operands[1]) == resolve(a) &&
               resolve(it.result)->constant == kTrue;
      });
  if (isKnownAbove) {
    return 1;
  }
  if (store_.isAtom(precedes(a, b), kTrue)) {
    return -1;
  }
  return store_.isAtom(precedes(b, a), kTrue) ? 1 : 0;
}

Formula Relations::same(const ValueList& a, const ValueList& b) {
  Formula all = a.size() == b.size();
  for (std::size_t i = 0; i < a.size() && (all.holds || !all.isConstant()); ++i) {
    all = all & same(a[i], b[i]);
  }
  return all;
}

Formula Relations::same(Value* a, Value* b) {
  path_.step();
  a = resolve(a);
  b = resolve(b);
  if (a == b || a->form != b->form) {
    return a == b;
  }
  switch (a->form) {
    case Form::Integer: return equals(a->number, b->number);
    case Form::Float:
      return !a->constant.isNone() && !b->constant.isNone() && a->constant[0] == b->constant[0];
    case Form::Atom: {
      const Number code = store_.codeOf(a);
      return equals(code, store_.codeOf(b));
    }
    case Form::Nil:
    case Form::NoBits:
    case Form::Cons:
    case Form::Tuple: return same(a->parts, b->parts);
    case Form::Field:
      return a->width == b->width ? equals(a->number, b->number) & same(a->parts, b->parts) : false;
    case Form::Map: return sameMaps(a, b);
    case Form::Closure: return sameClosures(a->code, b->code);
    case Form::External: return corerl::identical(a->constant, b->constant);
    default: return false;
  }
}

Formula Relations::sameMaps(Value* a, Value* b) {
  Formula all = baseOf(a) == baseOf(b) && a->entries.size() == b->entries.size();
  for (std::size_t i = 0; i < a->entries.size() && i < b->entries.size(); ++i) {
    const auto [key, left] = a->entries[i];
    const auto [otherKey, right] = b->entries[i];
    const bool areKeysSame = !holdsFloat(key) && corerl::identical(key, otherKey);
    all = all & areKeysSame &
          (left == nullptr || right == nullptr ? left == right : same(left, right));
  }
  return all;
}

Formula Relations::sameClosures(const Value::Code& a, const Value::Code& b) {
  const Fingerprint* left = a.fingerprints->of(*a.module, *a.fun);
  const Fingerprint* right = b.fingerprints->of(*b.module, *b.fun);
  if (left == nullptr || right == nullptr || left->text != right->text) {
    return false;
  }
  Formula all = true;
  for (std::size_t i = 0; i < left->free.size(); ++i) {
    all = all & same(lookUp(a.scope, left->free[i]), lookUp(b.scope, right->free[i]));
  }
  return all;
}

Value* Relations::apply(const Operation& operation) {
  signOfZeroSeen_ |= operation.seesSignOfZero;
  const ValueList reversed(operation.operands.rbegin(), operation.operands.rend());
  const auto isRepeatOf = [&](const Application& earlier) {
    const ValueList& operands = earlier.operation.operands;
    return earlier.operation.name == operation.name &&
           (path_.decide(same(operands, operation.operands)) ||
            (operation.commutes && path_.decide(same(operands, reversed))));
  };
  auto found = std::find_if(applications_.begin(), applications_.end(), isRepeatOf);
  if (found == applications_.end()) {
    const std::optional<Raised> raised = failureOf(operation.failure);
    found = applications_.insert(found, {operation, store_.unknown(*operation.result), raised});
  }
  if (found->raised) {
    throw Raised(*found->raised);
  }
  return found->result;
}

bool Relations::hasApplied(Symbol name, const ValueList& operands) {
  return std::any_of(applications_.begin(), applications_.end(), [&](const Application& earlier) {
    return earlier.operation.name == name &&
           path_.decide(same(earlier.operation.operands, operands));
  });
}

std::optional<Raised> Relations::failureOf(Operation::Failure failure) {
  using enum Operation::Failure;
  if (failure == Never || path_.choose(2) == 0) {
    return std::nullopt;
  }
  if (failure == Badarith || failure == Badarg) {
    return Raised{store_.atom(kError), store_.atom(failure == Badarg ? "badarg" : "badarith")};
  }
  return Raised{
      failure == AnyError ? store_.atom(kError) : store_.unknown(*basicTypes().exceptionClass),
      store_.unknown(*basicTypes().any)};
}

}  // namespace semlab::corerl::equiv
