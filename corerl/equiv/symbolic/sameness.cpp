#include "corerl/equiv/symbolic/sameness.hpp"

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/symbolic/maps.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::equiv {
namespace {

Formula sameMaps(Store& store, Value* a, Value* b) {
  Formula all = baseOf(a) == baseOf(b) && a->entries.size() == b->entries.size();
  for (std::size_t i = 0; i < a->entries.size() && i < b->entries.size(); ++i) {
    const auto [key, left] = a->entries[i];
    const auto [otherKey, right] = b->entries[i];
    const bool areKeysSame = !holdsFloat(key) && corerl::identical(key, otherKey);
    all = all & areKeysSame &
          (left == nullptr || right == nullptr ? left == right : same(store, left, right));
  }
  return all;
}

Formula sameClosures(Store& store, const Value::Code& a, const Value::Code& b) {
  const Fingerprint* left = a.fingerprints->of(*a.module, *a.fun);
  const Fingerprint* right = b.fingerprints->of(*b.module, *b.fun);
  if (left == nullptr || right == nullptr || left->text != right->text) {
    return false;
  }
  Formula all = true;
  for (std::size_t i = 0; i < left->free.size(); ++i) {
    all = all & same(store, lookUp(a.scope, left->free[i]), lookUp(b.scope, right->free[i]));
  }
  return all;
}

}  // namespace

Formula same(Store& store, const ValueList& a, const ValueList& b) {
  Formula all = a.size() == b.size();
  for (std::size_t i = 0; i < a.size() && (all.holds || !all.isConstant()); ++i) {
    all = all & same(store, a[i], b[i]);
  }
  return all;
}

Formula same(Store& store, Value* a, Value* b) {
  store.path.step();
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
      const Number code = store.codeOf(a);
      return equals(code, store.codeOf(b));
    }
    case Form::Nil:
    case Form::NoBits:
    case Form::Cons:
    case Form::Tuple: return same(store, a->parts, b->parts);
    case Form::Field:
      return a->width == b->width ? equals(a->number, b->number) & same(store, a->parts, b->parts)
                                  : false;
    case Form::Map: return sameMaps(store, a, b);
    case Form::Closure: return sameClosures(store, a->code, b->code);
    case Form::External: return corerl::identical(a->constant, b->constant);
    default: return false;
  }
}

}  // namespace semlab::corerl::equiv
