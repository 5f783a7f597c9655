#include "corerl/equiv/symbolic/interpreter.hpp"

#include <fmt/core.h>

#include "corerl/equiv/code/library.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/symbolic/bitstrings.hpp"

namespace semlab::corerl::equiv {

Value* Interpreter::eval(const Expr& expr, Scope scope) {
  store_.path.step();
  const Overloaded rules{
      [&](const Fun&) {  // 3.4
        return store_.add({.form = Form::Closure,
                           .code = {scope.module, &expr, scope.names, nullptr, &fingerprints_}});
      },
      [](const Receive&) -> Value* { throw Abandoned{}; },
      [&](const auto& form) { return rule(form, scope); }};
  return std::visit(rules, expr.form);
}

ValueList Interpreter::evalAll(const Exprs& exprs, Scope scope) {
  ValueList values;
  for (const Expr* expr : exprs) {
    values.push_back(eval(*expr, scope));
  }
  return values;
}

/// A value list travels as a tuple.
ValueList Interpreter::evalSeveral(const Expr& expr, std::size_t count, Scope scope) {
  Value* value = eval(expr, scope);
  if (count != 1 && (value->form != Form::Tuple || value->parts.size() != count)) {
    throw Abandoned{};
  }
  return count == 1 ? ValueList{value} : value->parts;
}

Interpreter::Scope Interpreter::bind(Scope scope, const Binder* binder, Value* value) {
  return {scope.module, &links_.emplace_back(Link{binder, value, scope.names})};
}

Interpreter::Scope Interpreter::bind(Scope scope, const Binders& binders, const ValueList& values) {
  for (std::size_t i = 0; i < binders.size(); ++i) {
    scope = bind(scope, binders[i], values[i]);
  }
  return scope;
}

Value* Interpreter::closure(Callee callee) {
  const Expr& fun = version_.loader.read(*callee.module, *callee.definition);
  return store_.add({.form = Form::Closure,
                     .code = {callee.module, &fun, nullptr, callee.definition, &fingerprints_}});
}

/// 3.1
Value* Interpreter::rule(const Literal& literal, Scope /*scope*/) {
  // Kept by name, `fun m:f/n` would pass for the same function in both versions.
  holds(literal.value, [&](Term part) {
    const bool isUnsafe =
        part.is(Box::External) && (conductOf(remoteNameOf(part)) == Conduct::Unknown ||
                                   version_.loader.findOwn(part[0].asAtom()) != nullptr);
    return isUnsafe ? throw Abandoned{} : false;
  });
  return store_.constant(literal.value);
}

/// 3.2
Value* Interpreter::rule(const Variable& variable, Scope scope) {
  return lookUp(scope.names, variable.binder);
}

/// 3.3
Value* Interpreter::rule(const FunctionReference& reference, Scope scope) {
  return reference.binder != nullptr ? lookUp(scope.names, reference.binder)
                                     : closure({scope.module, scope.module->find(reference.name)});
}

/// 3.5
Value* Interpreter::rule(const Tuple& tuple, Scope scope) {
  return store_.tuple(evalAll(tuple.elements, scope));
}

/// 3.6, with the tail first as on the BEAM.
Value* Interpreter::rule(const Cons& cons, Scope scope) {
  Value* tail = eval(*cons.tail, scope);
  return store_.cons(eval(*cons.head, scope), tail);
}

/// 3.7
Value* Interpreter::rule(const Case& choice, Scope scope) {
  const std::size_t count = choice.clauses.empty() ? 1 : choice.clauses.front().patterns.size();
  const ValueList subjects = evalSeveral(*choice.subject, count, scope);
  for (const Clause& clause : choice.clauses) {
    Scope inner = scope;
    if (match(clause.patterns, subjects, inner) &&
        store_.isAtom(eval(*clause.guard, inner), kTrue)) {
      return eval(*clause.body, inner);
    }
  }
  store_.raise("if_clause");
}

/// 3.8
Value* Interpreter::rule(const Call& call, Scope scope) {
  const Term module = store_.ground(eval(*call.module, scope));
  const Term name = store_.ground(eval(*call.name, scope));
  const ValueList arguments = evalAll(call.arguments, scope);
  if (!module.isAtom() || !name.isAtom()) {
    throw Abandoned{};
  }
  store_.path.moveTo(&call);
  return callRemote(
      {module.asAtom(), {name.asAtom(), static_cast<std::uint32_t>(arguments.size())}}, arguments,
      scope.module->isLibrary);
}

/// 3.9
Value* Interpreter::rule(const Apply& apply, Scope scope) {
  Value* fun = eval(*apply.function, scope);
  return this->apply(fun, evalAll(apply.arguments, scope));
}

/// 3.10
Value* Interpreter::rule(const Let& let, Scope scope) {
  return eval(*let.body,
              bind(scope, let.variables, evalSeveral(*let.value, let.variables.size(), scope)));
}

/// 3.11
Value* Interpreter::rule(const Letrec& letrec, Scope scope) {
  ValueList closures;
  for (const Definition& definition : letrec.definitions) {
    closures.push_back(eval(*definition.fun, scope));
    scope = bind(scope, definition.binder, closures.back());
  }
  for (Value* closure : closures) {
    closure->code.scope = scope.names;
  }
  return eval(*letrec.body, scope);
}

/// 3.12 and Map-Update
Value* Interpreter::rule(const Map& map, Scope scope) {
  Value* result = map.base != nullptr ? eval(*map.base, scope) : store_.add({.form = Form::Map});
  std::vector<ValueList> pairs;
  pairs.reserve(map.pairs.size());
  for (const Map::Pair& pair : map.pairs) {
    pairs.push_back(evalAll({pair.key, pair.value}, scope));
  }
  if (!store_.is(result, kMaps)) {
    store_.raise("badmap", result);
  }
  for (const std::size_t i : orderOfUpdates(map)) {
    result = builtins_.call("maps", map.pairs[i].mustExist ? "update" : "put",
                            {pairs[i][0], pairs[i][1], result});
  }
  return result;
}

Value* Interpreter::rule(const Values& values, Scope scope) {
  const ValueList elements = evalAll(values.elements, scope);
  return elements.size() == 1 ? elements.front() : store_.tuple(elements);
}

/// It is built from its end. Every fault is `badarg`, so the order does not show.
Value* Interpreter::rule(const Binary& binary, Scope scope) {
  std::vector<ValueList> parts;
  parts.reserve(binary.segments.size());
  for (const Binary::Segment& segment : binary.segments) {
    parts.push_back(evalAll({segment.value, segment.size}, scope));
  }
  Value* rest = store_.add({.form = Form::NoBits});
  for (std::size_t i = parts.size(); i-- > 0;) {
    const SegmentType& type = binary.segments[i].type;
    if (binary.segments[i].size->as<Literal>() == nullptr && store_.isAtom(parts[i][1], kAll)) {
      store_.raise("badarg");  // Only the literal `all` is a size.
    }
    Value* built = prependSegment(store_, type, parts[i][0], parts[i][1], rest);
    rest = built != nullptr
               ? built
               : theory_.operations.apply({Symbol(fmt::format("segment {} {} {}", nameOf(type.kind),
                                                              type.unit, type.isLittle)),
                                           {parts[i][0], parts[i][1], rest},
                                           basicTypes().bitstring,
                                           Operation::Failure::Badarg});
  }
  return rest;
}

Value* Interpreter::rule(const Primop& primop, Scope scope) {
  return builtins_.primop(primop.name.text(), evalAll(primop.arguments, scope));
}

Value* Interpreter::rule(const Sequence& sequence, Scope scope) {
  eval(*sequence.first, scope);
  return eval(*sequence.second, scope);
}

Value* Interpreter::rule(const Try& attempt, Scope scope) {
  const std::size_t depth = running_.size();
  ValueList values;
  try {
    values = evalSeveral(*attempt.attempt, attempt.variables.size(), scope);
  } catch (const Raised& raised) {
    running_.resize(depth);
    Value* token = store_.add({.form = Form::Trace, .parts = {raised.exceptionClass}});
    return eval(*attempt.handler,
                bind(scope, attempt.exception, {raised.exceptionClass, raised.reason, token}));
  }
  return eval(*attempt.body, bind(scope, attempt.variables, values));
}

Value* Interpreter::rule(const CatchExpr& guarded, Scope scope) {
  const std::size_t depth = running_.size();
  try {
    return eval(*guarded.attempt, scope);
  } catch (const Raised& raised) {
    running_.resize(depth);
    if (store_.isAtom(raised.exceptionClass, kThrow)) {
      return raised.reason;
    }
    const bool isExit = store_.isAtom(raised.exceptionClass, kExit);
    return store_.tuple({store_.atom("EXIT"),
                         isExit
                             ? raised.reason
                             : store_.tuple({raised.reason, store_.add({.form = Form::Trace})})});
  }
}

}  // namespace semlab::corerl::equiv
