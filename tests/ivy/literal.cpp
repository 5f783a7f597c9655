#include "tests/ivy/literal.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

/// Assignments that all evaluate their operands before any of them stores. No program has this
/// kind.
constexpr Kind kAtOnce = Kind::SetBits;

bool isFinal(const Term& term) { return term.kind == Kind::Literal || term.isSkip(); }

LiteralRules::Location locationOf(const Term& application) {
  LiteralRules::Location location{application.id, {}};
  for (const Term& argument : application.children) {
    location.second.push_back(argument.value);
  }
  return location;
}

/// The first of the first `count` children that is not a value.
Term* openChild(Term& term, std::size_t count) {
  for (std::size_t index = 0; index < count; ++index) {
    if (!isFinal(term[index])) {
      return &term[index];
    }
  }
  return nullptr;
}

Term* openOperandOfAssignment(Term& assignment) {
  Term* argument = openChild(assignment[0], assignment[0].size());
  return argument != nullptr || isFinal(assignment[1]) ? argument : &assignment[1];
}

}  // namespace

std::vector<Term> LiteralRules::elementsOf(TypeId type) const {
  std::vector<Term> elements;
  elements.reserve(universe_.domain(type).size);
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

// The evaluation contexts E and E_cmd
Term& LiteralRules::redexOf(Term& term) const {
  Term* hole = nullptr;
  switch (term.kind) {
    case Kind::Forall:
    case Kind::Exists:
    case Kind::While: break;
    case Kind::If:
    case Kind::Sequence: hole = openChild(term, 1); break;
    case Kind::Call: hole = openChild(term, core_.actions[term.id].parameters.size()); break;
    case Kind::Assign: hole = term.size() == 2 ? openOperandOfAssignment(term) : nullptr; break;
    case kAtOnce:
      for (Term& each : term.children) {
        hole = hole != nullptr ? hole : openOperandOfAssignment(each);
      }
      break;
    default: hole = openChild(term, term.size());
  }
  return hole != nullptr ? redexOf(*hole) : term;
}

bool LiteralRules::chooses(const Term& redex, const Valuation& store) const {
  return redex.kind == Kind::Choice ||
         (redex.kind == Kind::Apply && core_.functions[redex.id].role != Function::Role::Defined &&
          !store.contains(locationOf(redex)));
}

Term LiteralRules::reduceExpression(const Term& redex, const Valuation& store) const {
  const auto isTrue = [](const Term& operand) { return operand.is(1); };
  switch (redex.kind) {
    case Kind::Not: return truth(redex[0].is(0));
    case Kind::And: return truth(std::all_of(redex.children.begin(), redex.children.end(), isTrue));
    case Kind::Or: return truth(std::any_of(redex.children.begin(), redex.children.end(), isTrue));
    case Kind::Implies: return truth(redex[0].is(0) || redex[1].is(1));
    case Kind::Iff:
    case Kind::Equal: return truth(redex[0].value == redex[1].value);
    case Kind::Conditional: return redex[1].is(1) ? redex[0] : redex[2];
    case Kind::Forall:
    case Kind::Exists: {
      std::vector<Term> instances = elementsOf(core_.variables[redex.id].type);
      for (Term& instance : instances) {
        instance = substitute(redex[0], {redex.id}, {instance});
      }
      return junction(redex.kind == Kind::Forall ? Kind::And : Kind::Or, std::move(instances));
    }
    case Kind::Apply: {
      const Function& function = core_.functions[redex.id];
      return function.role == Function::Role::Defined
                 ? substitute(function.definition, function.parameters, redex.children)
                 : literal(redex.type, store.at(locationOf(redex)));
    }
    default: internalError("the literal rules have no arithmetic or structs");
  }
}

Term LiteralRules::reduceCommand(Term redex, Valuation& store) const {
  switch (redex.kind) {
    case Kind::Sequence: redex.children.erase(redex.children.begin()); return redex;
    case Kind::Assign:
      if (redex.size() > 2) {
        return spellOut(redex);
      }
      store[locationOf(redex[0])] = redex[1].value;
      return {};
    case kAtOnce: return sequence(std::move(redex.children));
    case Kind::If: return redex[0].is(1) ? redex[1] : redex.size() > 2 ? redex[2] : Term{};
    case Kind::While: return compound(Kind::If, kBool, {redex[0], sequence({redex[1], redex})});
    case Kind::Declare:
      std::erase_if(store, [&](const auto& entry) { return entry.first.first == redex.id; });
      return {};
    case Kind::Call: return call(redex, store);
    case Kind::Assume:
    case Kind::Assert: return {};
    default: internalError("the literal rules lack a command");
  }
}

Term LiteralRules::call(const Term& redex, Valuation& store) const {
  const Action& callee = core_.actions[redex.id];
  const std::size_t inputs = callee.parameters.size();
  for (const FunctionId result : callee.results) {
    store.erase({result, {}});
  }
  std::vector<Term> commands{callee.body};
  for (std::size_t index = 0; index < redex.size(); ++index) {
    if (index < inputs) {
      store[{callee.parameters[index], {}}] = redex[index].value;
    } else {
      commands.push_back(assignment(redex[index], core_.apply(callee.results[index - inputs])));
    }
  }
  return sequence(std::move(commands));
}

Term LiteralRules::spellOut(const Term& assignment) const {
  std::vector<VariableId> placeholders;
  std::vector<TypeId> types;
  for (std::size_t index = 2; index < assignment.size(); ++index) {
    placeholders.push_back(assignment[index].id);
    types.push_back(assignment[index].type);
  }
  Term all{.kind = kAtOnce};
  for (const std::vector<Term>& tuple : tuplesOf(types)) {
    all.children.push_back(
        substitute(ivy::assignment(assignment[0], assignment[1]), placeholders, tuple));
  }
  return all;
}

LiteralRules::Results LiteralRules::run(const Term& command, const Valuation& state) const {
  Results results;
  for (std::vector<Configuration> open{{command, state}}; !open.empty();) {
    auto& [program, store] = open.back();
    if (program.isSkip()) {
      std::erase_if(store, [&](const auto& entry) {
        return core_.functions[entry.first.first].role == Function::Role::Local;
      });
      results.states.insert(std::move(store));
      open.pop_back();
    } else if (Term& redex = redexOf(program); redex.isAssertion() && redex[0].is(0)) {
      results.failed = results.failed || redex.kind == Kind::Assert;
      open.pop_back();
    } else if (chooses(redex, store)) {
      const Term chosen = redex;
      const Configuration before = std::move(open.back());
      open.pop_back();
      for (const Term& element : elementsOf(chosen.type)) {
        Configuration& after = open.emplace_back(before);
        redexOf(after.program) = element;
        if (chosen.kind == Kind::Apply) {
          after.store[locationOf(chosen)] = element.value;
        }
      }
    } else {
      redex = redex.kind < Kind::Sequence ? reduceExpression(redex, store)
                                          : reduceCommand(std::move(redex), store);
    }
  }
  return results;
}

// READ-ANY enumerates the valuations: each cell is read by an axiom, an initialiser, or last of
// all.
LiteralRules::Results LiteralRules::initial() const {
  std::vector<Term> commands;
  commands.reserve(core_.axioms.size());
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
  std::vector<Term> commands = allCalls();
  for (const Claim& invariant : core_.invariants) {
    commands.push_back(assertion(Kind::Assert, kNone, invariant.formula, {}));
  }
  Results all = initial();
  for (std::vector<Valuation> open(all.states.begin(), all.states.end());
       !open.empty() && !all.failed;) {
    const Valuation state = std::move(open.back());
    open.pop_back();
    for (const Term& command : commands) {
      const Results next = run(command, state);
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
