#include "corerl/equiv/code/walk.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/system/threads.hpp"

namespace semlab::corerl::equiv {
namespace {

using Children = std::vector<const Expr*>;

Children joined(Children first, const Exprs& rest) {
  first.insert(first.end(), rest.begin(), rest.end());
  return first;
}

Children withClauses(Children first, const std::vector<Clause>& clauses) {
  for (const Clause& clause : clauses) {
    first.insert(first.end(), {clause.guard, clause.body});
  }
  return first;
}

struct ChildLister {
  Children operator()(const Literal&) const { return {}; }
  Children operator()(const Variable&) const { return {}; }
  Children operator()(const FunctionReference&) const { return {}; }
  Children operator()(const Fun& it) const { return {it.body}; }
  Children operator()(const Tuple& it) const { return joined({}, it.elements); }
  Children operator()(const Cons& it) const { return {it.head, it.tail}; }
  Children operator()(const Case& it) const { return withClauses({it.subject}, it.clauses); }
  Children operator()(const Call& it) const { return joined({it.module, it.name}, it.arguments); }
  Children operator()(const Apply& it) const { return joined({it.function}, it.arguments); }
  Children operator()(const Let& it) const { return {it.value, it.body}; }
  Children operator()(const Values& it) const { return joined({}, it.elements); }
  Children operator()(const Primop& it) const { return joined({}, it.arguments); }
  Children operator()(const Sequence& it) const { return {it.first, it.second}; }
  Children operator()(const Try& it) const { return {it.attempt, it.body, it.handler}; }
  Children operator()(const CatchExpr& it) const { return {it.attempt}; }
  Children operator()(const Receive& it) const {
    return withClauses({it.timeout, it.action}, it.clauses);
  }
  Children operator()(const Letrec& it) const {
    Children children{it.body};
    for (const Definition& definition : it.definitions) {
      children.push_back(definition.fun);
    }
    return children;
  }
  Children operator()(const Map& it) const {
    Children children = it.base != nullptr ? Children{it.base} : Children{};
    for (const Map::Pair& pair : it.pairs) {
      children.insert(children.end(), {pair.key, pair.value});
    }
    return children;
  }
  Children operator()(const Binary& it) const {
    Children children;
    for (const Binary::Segment& segment : it.segments) {
      children.insert(children.end(), {segment.value, segment.size});
    }
    return children;
  }
};

class Survey {
 public:
  explicit Survey(Version& version) : version_(version) {}

  Reach from(Callee entry) && {
    follow(entry);
    // A visit may add to the functions.
    for (std::size_t next = 0; next < functions_.size();) {
      const Callee function = functions_[next++];
      visit(*function.module, *function.definition->fun);
    }
    return std::move(reach_);
  }

 private:
  void follow(Callee callee) {
    if (callee && seen_.insert(callee.definition).second) {
      functions_.push_back(callee);
    }
  }

  void visit(const Module& module, const Expr& expr) {
    checkStack();
    const std::optional<RemoteName> remote = remoteNameOf(expr);
    if (remote) {
      follow(version_.findOwn(remote->module, remote->function));
    } else if (const auto* literal = expr.as<Literal>()) {
      reach_.literals.push_back(literal->value);
    } else if (const auto* local = expr.as<FunctionReference>()) {
      follow({&module, local->binder == nullptr ? module.find(local->name) : nullptr});
    } else if (const auto* choice = expr.as<Case>()) {
      for (const Clause& clause : choice->clauses) {
        note(module, clause);
      }
    }
    // The name of a function is no hint at its arguments.
    const bool isNamedCall = remote && expr.as<Call>() != nullptr;
    for (const Expr* child :
         isNamedCall ? joined({}, expr.as<Call>()->arguments) : childrenOf(expr)) {
      visit(module, *child);
    }
  }

  void note(const Module& module, const Clause& clause) {
    reach_.clauses.push_back({&clause, module.placeOf(clause.span, clause.line)});
    for (const Pattern* pattern : clause.patterns) {
      note(*pattern);
    }
  }

  void note(const Pattern& pattern) {
    checkStack();
    if (const auto* literal = pattern.as<Literal>()) {
      reach_.literals.push_back(literal->value);
    }
    forEachPart(pattern, [&](const Pattern& part) { note(part); });
  }

  Version& version_;
  std::vector<Callee> functions_;
  std::unordered_set<const Definition*> seen_;
  Reach reach_;
};

}  // namespace

RemoteName remoteNameOf(Term externalFun) {
  return {externalFun[0].asAtom(),
          {externalFun[1].asAtom(), static_cast<std::uint32_t>(externalFun[2].asCount())}};
}

std::optional<RemoteName> remoteNameOf(const Expr& expr) {
  if (expr.constant().is(Box::External)) {
    return remoteNameOf(expr.constant());
  }
  const auto* call = expr.as<Call>();
  if (call == nullptr || !call->module->constant().isAtom() || !call->name->constant().isAtom()) {
    return std::nullopt;
  }
  return RemoteName{
      call->module->constant().asAtom(),
      {call->name->constant().asAtom(), static_cast<std::uint32_t>(call->arguments.size())}};
}

std::vector<const Expr*> childrenOf(const Expr& expr) {
  return std::visit(ChildLister(), expr.form);
}

Reach reachOf(const Side& side) { return Survey(*side.version).from(side.callee()); }

}  // namespace semlab::corerl::equiv
