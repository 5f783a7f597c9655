#include "tests/ivy/literal.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

bool isFinal(const Term& term) {
  return term.kind == Kind::Literal || term.isSkip() || term.kind == Kind::Unsupported;
}

/// Stands for the configuration `error`.
Term errorTerm() { return {.kind = Kind::Unsupported}; }

LiteralRules::Location locationOf(const Term& application) {
  LiteralRules::Location location{application.id, {}};
  for (const Term& argument : application.children) {
    location.second.push_back(argument.value);
  }
  return location;
}

/// The way to the hole of the evaluation context; empty if `term` itself is the redex.
std::vector<std::size_t> holeIn(const Term& term, std::size_t arguments) {
  if (term.kind == Kind::Assign) {
    const std::vector<std::size_t> inTarget = holeIn(term[0], term[0].size());
    return !inTarget.empty()  ? std::vector<std::size_t>{0, inTarget[0]}
           : isFinal(term[1]) ? std::vector<std::size_t>{}
                              : std::vector<std::size_t>{1};
  }
  for (std::size_t index = 0; index < arguments; ++index) {
    if (!isFinal(term[index])) {
      return {index};
    }
  }
  return {};
}

}  // namespace

std::vector<Term> LiteralRules::elementsOf(TypeId type) const {
  std::vector<Term> elements;
  for (std::uint64_t position = 0; position < universe_.domain(type).size; ++position) {
    elements.push_back(literal(type, universe_.domain(type).at(position)));
  }
  return elements;
}

std::vector<std::vector<Term>> LiteralRules::tuplesOf(const std::vector<TypeId>& types) const {
  std::vector<std::vector<Term>> tuples(1);
  for (const TypeId type : types) {
    std::vector<std::vector<Term>> longer;
    for (const std::vector<Term>& tuple : tuples) {
      for (const Term& element : elementsOf(type)) {
        longer.emplace_back(tuple).push_back(element);
      }
    }
    tuples = std::move(longer);
  }
  return tuples;
}

LiteralRules::Next LiteralRules::step(const Term& term, const Valuation& store) const {
  if (term.kind == Kind::Assign && term.size() > 2) {
    return assignAll(term, store);
  }
  std::size_t evaluated = term.size();
  if (term.binds() || term.kind == Kind::While) {
    evaluated = 0;
  } else if (term.kind == Kind::If || term.kind == Kind::Sequence) {
    evaluated = 1;
  } else if (term.kind == Kind::Call) {
    evaluated = core_.actions[term.id].parameters.size();
  }
  if (const std::vector<std::size_t> path = holeIn(term, evaluated); !path.empty()) {
    return stepInside(term, path, store);
  }
  return term.kind < Kind::Sequence ? reduceExpression(term, store) : reduceCommand(term, store);
}

// EVAL
LiteralRules::Next LiteralRules::stepInside(const Term& term, const std::vector<std::size_t>& path,
                                            const Valuation& store) const {
  const auto holeOf = [&](auto& whole) -> auto& {
    return path.size() == 1 ? whole[path[0]] : whole[path[0]][path[1]];
  };
  Next next = step(holeOf(term), store);
  for (Configuration& configuration : next) {
    Term whole = term;
    holeOf(whole) = std::move(configuration.term);
    configuration.term = std::move(whole);
  }
  return next;
}

LiteralRules::Next LiteralRules::reduceExpression(const Term& term, const Valuation& store) const {
  const auto to = [&](Term result) { return Next{{std::move(result), store}}; };
  const auto isTrue = [](const Term& operand) { return operand.is(1); };
  Next next;
  switch (term.kind) {
    case Kind::Not: return to(truth(term[0].is(0)));
    case Kind::And:
      return to(truth(std::all_of(term.children.begin(), term.children.end(), isTrue)));
    case Kind::Or:
      return to(truth(std::any_of(term.children.begin(), term.children.end(), isTrue)));
    case Kind::Implies: return to(truth(term[0].is(0) || term[1].is(1)));
    case Kind::Iff:
    case Kind::Equal: return to(truth(term[0].value == term[1].value));
    case Kind::Conditional: return to(term[1].is(1) ? term[0] : term[2]);
    case Kind::Forall:
    case Kind::Exists: {
      std::vector<Term> instances;
      for (const Term& element : elementsOf(core_.variables[term.id].type)) {
        instances.push_back(substitute(term[0], {term.id}, {element}));
      }
      return to(junction(term.kind == Kind::Forall ? Kind::And : Kind::Or, std::move(instances)));
    }
    case Kind::Choice:
      for (const Term& element : elementsOf(term.type)) {
        next.push_back({element, store});
      }
      return next;
    case Kind::Apply: break;
    default: internalError("the literal rules have no arithmetic or structs");
  }
  const Function& function = core_.functions[term.id];
  if (function.role == Function::Role::Defined) {
    return to(substitute(function.definition, function.parameters, term.children));
  }
  if (const auto found = store.find(locationOf(term)); found != store.end()) {
    return to(literal(term.type, found->second));
  }
  for (const Term& element : elementsOf(term.type)) {
    next.push_back({element, store});
    next.back().store[locationOf(term)] = element.value;
  }
  return next;
}

LiteralRules::Next LiteralRules::reduceCommand(const Term& term, const Valuation& store) const {
  Configuration next{{}, store};
  switch (term.kind) {
    case Kind::Sequence:
      next.term = term[0].isSkip() ? sequence({term.children.begin() + 1, term.children.end()})
                                   : errorTerm();
      break;
    case Kind::Assign: next.store[locationOf(term[0])] = term[1].value; break;
    case Kind::If: next.term = term[0].is(1) ? term[1] : term.size() > 2 ? term[2] : Term{}; break;
    case Kind::While:
      next.term = compound(Kind::If, kBool, {term[0], sequence({term[1], term})});
      break;
    case Kind::Declare:
      std::erase_if(next.store, [&](const auto& entry) { return entry.first.first == term.id; });
      break;
    case Kind::Call: {
      const Action& callee = core_.actions[term.id];
      for (const FunctionId result : callee.results) {
        next.store.erase({result, {}});
      }
      std::vector<Term> commands{callee.body};
      for (std::size_t index = 0; index < term.size(); ++index) {
        if (index < callee.parameters.size()) {
          next.store[{callee.parameters[index], {}}] = term[index].value;
        } else {
          commands.push_back(assignment(
              term[index], core_.apply(callee.results[index - callee.parameters.size()])));
        }
      }
      next.term = sequence(std::move(commands));
      break;
    }
    case Kind::Assume: return term[0].is(1) ? Next{next} : Next{};
    case Kind::Assert: next.term = term[0].is(1) ? Term{} : errorTerm(); break;
    default: internalError("the literal rules lack a command");
  }
  return {next};
}

LiteralRules::Next LiteralRules::assignAll(const Term& term, const Valuation& store) const {
  std::vector<VariableId> placeholders;
  std::vector<TypeId> types;
  for (std::size_t index = 2; index < term.size(); ++index) {
    placeholders.push_back(term[index].id);
    types.push_back(term[index].type);
  }
  // It steps to a sequence of plain assignments whose operands have all been evaluated.
  Next results{{{}, store}};
  for (const std::vector<Term>& tuple : tuplesOf(types)) {
    Next longer;
    for (const Configuration& so : results) {
      Next open{{substitute(assignment(term[0], term[1]), placeholders, tuple), so.store}};
      while (!open.empty()) {
        const Configuration one = std::move(open.back());
        open.pop_back();
        const std::vector<std::size_t> path = holeIn(one.term, 0);
        const Next further = path.empty() ? Next{} : stepInside(one.term, path, one.store);
        open.insert(open.end(), further.begin(), further.end());
        if (path.empty()) {
          longer.push_back({sequence({so.term, one.term}), one.store});
        }
      }
    }
    results = std::move(longer);
  }
  return results;
}

LiteralRules::Next LiteralRules::normalForms(Term term, const Valuation& store) const {
  Next done;
  Next open{{std::move(term), store}};
  while (!open.empty()) {
    Configuration one = std::move(open.back());
    open.pop_back();
    if (isFinal(one.term)) {
      done.push_back(std::move(one));
      continue;
    }
    for (Configuration& next : step(one.term, one.store)) {
      open.push_back(std::move(next));
    }
  }
  return done;
}

bool LiteralRules::holds(const Term& formula, const Valuation& state) const {
  return normalForms(formula, state)[0].term.is(1);
}

LiteralRules::Results LiteralRules::run(const Term& command, const Valuation& state) const {
  Results results;
  for (Configuration& last : normalForms(command, state)) {
    std::erase_if(last.store, [&](const auto& entry) {
      return core_.functions[entry.first.first].role == Function::Role::Local;
    });
    results.failed = results.failed || !last.term.isSkip();
    if (last.term.isSkip()) {
      results.states.insert(std::move(last.store));
    }
  }
  return results;
}

LiteralRules::Results LiteralRules::initial() const {
  // READ-ANY enumerates the valuations: each cell is read by an axiom, an initialiser, or last of
  // all.
  std::vector<Term> commands;
  for (const Claim& axiom : core_.axioms) {
    commands.push_back(assertion(Kind::Assume, kNone, axiom.formula, {}));
  }
  commands.push_back(core_.start);
  for (const FunctionId id : universe_.stateSymbols()) {
    for (const std::vector<Term>& tuple : tuplesOf(core_.functions[id].domain)) {
      commands.push_back(assignment(core_.apply(id, tuple), core_.apply(id, tuple)));
    }
  }
  return run(sequence(std::move(commands)), {});
}

std::vector<Term> LiteralRules::allCalls() const {
  std::vector<Term> calls;
  for (const ActionId id : core_.exports) {
    std::vector<TypeId> types;
    for (const FunctionId parameter : core_.actions[id].parameters) {
      types.push_back(core_.functions[parameter].range);
    }
    for (std::vector<Term>& tuple : tuplesOf(types)) {
      calls.push_back({.kind = Kind::Call, .id = id, .children = std::move(tuple)});
    }
  }
  return calls;
}

LiteralRules::Results LiteralRules::reachable() const {
  Results all = initial();
  const std::vector<Term> calls = allCalls();
  for (std::vector<Valuation> open(all.states.begin(), all.states.end());
       !open.empty() && !all.failed;) {
    const Valuation state = std::move(open.back());
    open.pop_back();
    for (const Claim& invariant : core_.invariants) {
      all.failed = all.failed || !holds(invariant.formula, state);
    }
    for (const Term& call : calls) {
      const Results next = run(call, state);
      all.failed = all.failed || next.failed;
      for (const Valuation& successor : next.states) {
        if (all.states.insert(successor).second) {
          open.push_back(successor);
        }
      }
    }
  }
  return all;
}

}  // namespace semlab::ivy
