// The `match` of rule 3.7, over symbolic values.
#include "corerl/equiv/symbolic/bitstrings.hpp"
#include "corerl/equiv/symbolic/interpreter.hpp"

namespace semlab::corerl::equiv {

bool Interpreter::match(const Pattern& pattern, Value* value, Scope& scope) {
  store_.path.step();
  store_.path.moveTo(&pattern);
  return std::visit([&](const auto& form) { return match(form, value, scope); }, pattern.form);
}

bool Interpreter::match(const std::vector<Pattern*>& patterns, const ValueList& values,
                        Scope& scope) {
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (!match(*patterns[i], values[i], scope)) {
      return false;
    }
  }
  return true;
}

bool Interpreter::match(const Literal& literal, Value* value, Scope& /*scope*/) {
  return theory_.relations.identical(store_.constant(literal.value), value);
}

bool Interpreter::match(const VariablePattern& variable, Value* value, Scope& scope) {
  scope = bind(scope, variable.binder, value);
  return true;
}

bool Interpreter::match(const AliasPattern& alias, Value* value, Scope& scope) {
  scope = bind(scope, alias.binder, value);
  return match(*alias.pattern, value, scope);
}

bool Interpreter::match(const TuplePattern& tuple, Value* value, Scope& scope) {
  value = store_.asTuple(value, tuple.elements.size());
  return value != nullptr && match(tuple.elements, value->parts, scope);
}

bool Interpreter::match(const ConsPattern& cons, Value* value, Scope& scope) {
  value = store_.as(value, kCells);
  return value != nullptr && match({cons.head, cons.tail}, value->parts, scope);
}

bool Interpreter::match(const MapPattern& map, Value* value, Scope& scope) {
  if (!store_.is(value, kMaps)) {
    return false;
  }
  for (const MapPattern::Pair& pair : map.pairs) {
    const ValueList given{eval(*pair.key, scope), value};
    if (!store_.isAtom(builtins_.call("maps", "is_key", given), kTrue) ||
        !match(*pair.value, builtins_.call("maps", "get", given), scope)) {
      return false;
    }
  }
  return true;
}

bool Interpreter::match(const BinaryPattern& binary, Value* value, Scope& scope) {
  if (!store_.is(value, kBitstrings)) {
    return false;
  }
  for (const BinaryPattern::Segment& segment : binary.segments) {
    Value* size = eval(*segment.size, scope);
    if (theory_.mode == Mode::Lockstep && store_.ground(size).isNone()) {
      throw Abandoned{};  // Each size would need a path.
    }
    const bool takesRest =
        segment.type.kind == SegmentType::Kind::Binary && segment.size->constant() == kAll;
    Value* part = takesRest ? matchRest(store_, value, segment.type)
                            : matchSegment(store_, value, segment.type, size);
    if (part == nullptr || !match(*segment.value, part, scope)) {
      return false;
    }
  }
  return store_.path.decide(equals(bitSizeOf(store_, value), 0));
}

}  // namespace semlab::corerl::equiv
