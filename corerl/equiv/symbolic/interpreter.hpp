#pragma once

#include <deque>
#include <vector>

#include "corerl/equiv/symbolic/builtins.hpp"

namespace semlab::corerl::equiv {

/// The rules of Core Erlang over symbolic values, for one side of one path. It only ever proposes
/// inputs and proves: what an input really does is for the machine to say.
class Interpreter {
 public:
  /// Gives the name under which a recursive call of a module's function is kept in lockstep.
  using Hypothesis = FunctionRef<Symbol(Callee, const ValueList&)>;

  Interpreter(const Theory& theory, Version& version, Fingerprints& fingerprints, Runner& machine,
              Hypothesis hypothesis)
      : theory_(theory),
        store_(theory.store),
        version_(version),
        fingerprints_(fingerprints),
        builtins_(theory, machine),
        hypothesis_(hypothesis) {}

  /// Throws Raised for an exception.
  Value* call(Callee callee, const ValueList& arguments);
  const World& finish() { return builtins_.finish(); }

 private:
  struct Scope {
    const Module* module;
    const Link* names;
  };

  Value* eval(const Expr& expr, Scope scope);
  ValueList evalAll(const Exprs& exprs, Scope scope);
  ValueList evalSeveral(const Expr& expr, std::size_t count, Scope scope);
  Scope bind(Scope scope, const Binder* binder, Value* value);
  Scope bind(Scope scope, const Binders& binders, const ValueList& values);
  Value* closure(Callee callee);

  Value* rule(const Literal& literal, Scope scope);
  Value* rule(const Variable& variable, Scope scope);
  Value* rule(const FunctionReference& reference, Scope scope);
  Value* rule(const Tuple& tuple, Scope scope);
  Value* rule(const Cons& cons, Scope scope);
  Value* rule(const Case& choice, Scope scope);
  Value* rule(const Call& call, Scope scope);
  Value* rule(const Apply& apply, Scope scope);
  Value* rule(const Let& let, Scope scope);
  Value* rule(const Letrec& letrec, Scope scope);
  Value* rule(const Map& map, Scope scope);
  Value* rule(const Values& values, Scope scope);
  Value* rule(const Binary& binary, Scope scope);
  Value* rule(const Primop& primop, Scope scope);
  Value* rule(const Sequence& sequence, Scope scope);
  Value* rule(const Try& attempt, Scope scope);
  Value* rule(const CatchExpr& guarded, Scope scope);

  // In calls.cpp.
  Value* apply(Value* fun, const ValueList& arguments);
  Value* enter(Value* closure, const ValueList& arguments);
  Value* keepRecursion(Value* closure, ValueList arguments);
  Value* callRemote(const RemoteName& name, const ValueList& arguments, bool fromLibrary);
  Callee findInLibrary(const RemoteName& name);
  Value* spread(Value* fun, Value* list);

  // In matching.cpp. Each adds the variables of the pattern to `scope`.
  bool match(const Pattern& pattern, Value* value, Scope& scope);
  bool match(const Literal& literal, Value* value, Scope& scope);
  bool match(const VariablePattern& variable, Value* value, Scope& scope);
  bool match(const AliasPattern& alias, Value* value, Scope& scope);
  bool match(const TuplePattern& tuple, Value* value, Scope& scope);
  bool match(const ConsPattern& cons, Value* value, Scope& scope);
  bool match(const MapPattern& map, Value* value, Scope& scope);
  bool match(const BinaryPattern& binary, Value* value, Scope& scope);
  bool match(const std::vector<Pattern*>& patterns, const ValueList& values, Scope& scope);

  Theory theory_;
  Store& store_;
  Version& version_;
  Fingerprints& fingerprints_;
  Builtins builtins_;
  Hypothesis hypothesis_;
  std::deque<Link> links_;
  std::vector<const Expr*> running_;  // The funs that have been entered and not left.
};

}  // namespace semlab::corerl::equiv
