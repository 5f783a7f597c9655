#include "corerl/equiv/symbolic/store.hpp"

namespace semlab::corerl::equiv {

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

}  // namespace semlab::corerl::equiv
