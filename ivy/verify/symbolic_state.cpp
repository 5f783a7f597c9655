#include "ivy/verify/symbolic_state.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace semlab::ivy {
namespace {

/// The value of `target`'s function at `places`, which is `value` where they match its arguments.
Term overwritten(const Term& target, std::size_t first, const std::vector<Term>& places,
                 const Term& value, const std::vector<Term>& placeholders) {
  std::vector<VariableId> matched;
  std::vector<Term> matches;
  std::vector<Term> conditions;
  Term old = target;
  for (std::size_t index = first; index < target.size(); ++index) {
    const Term& argument = target[index];
    old[index] = places[index - first];
    if (std::count(placeholders.begin(), placeholders.end(), argument) != 0 &&
        std::count(matched.begin(), matched.end(), argument.id) == 0) {
      matched.push_back(argument.id);
      matches.push_back(old[index]);
    } else {
      conditions.push_back(formula(Kind::Equal, old[index], argument));
    }
  }
  Term result =
      conditions.empty()
          ? value
          : compound(Kind::Conditional, value.type,
                     termsOf(value, junction(Kind::And, std::move(conditions)), std::move(old)));
  return substitute(result, matched, matches);
}

}  // namespace

SymbolicState::SymbolicState(const Core& core, Vocabulary& vocabulary)
    : core_(core), words_(vocabulary), versions_(core.functions.size()) {
  std::iota(versions_.begin(), versions_.end(), 0);
}

std::shared_ptr<const Versions> SymbolicState::snapshot() {
  if (!snapshot_) {
    snapshot_ = std::make_shared<const Versions>(versions_);
  }
  return snapshot_;
}

FunctionId SymbolicState::arbitrary(const std::string& name, std::vector<TypeId> domain,
                                    TypeId range) {
  return words_.add(Function{name, {}, Function::Role::Local, std::move(domain), range});
}

void SymbolicState::forget(FunctionId id) {
  const Function& original = core_.functions[id];
  set(id, arbitrary(original.name, original.domain, original.range));
}

void SymbolicState::set(FunctionId id, FunctionId version) {
  versions_[id] = version;
  snapshot_.reset();
  definitions_.clear();
}

void SymbolicState::restore(Versions versions) {
  versions_ = std::move(versions);
  snapshot_.reset();
  definitions_.clear();
}

FunctionId SymbolicState::defined(const std::string& name, const std::vector<Term>& parameters,
                                  Term body) {
  if (body.kind == Kind::Apply && body.children == parameters) {
    return body.id;
  }
  Function function{name, body.span, Function::Role::Defined, {}, body.type};
  for (const Term& parameter : parameters) {
    function.domain.push_back(parameter.type);
    function.parameters.push_back(parameter.id);
  }
  function.definition = std::move(body);
  return words_.add(std::move(function));
}

Term SymbolicState::anyValue(const std::string& name, TypeId type,
                             const std::vector<Term>& variables, Span span) {
  std::vector<TypeId> domain;
  domain.reserve(variables.size());
  for (const Term& variable : variables) {
    domain.push_back(variable.type);
  }
  return words_.apply(arbitrary(name, std::move(domain), type), variables, span);
}

FunctionId SymbolicState::versionOf(FunctionId id) {
  const Function& original = core_.functions[id];
  if (original.role != Function::Role::Defined) {
    return versions_[id];
  }
  if (!definitions_.contains(id)) {
    Function version = original;
    version.definition = now(original.definition);
    definitions_[id] =
        version.definition == original.definition ? id : words_.add(std::move(version));
  }
  return definitions_[id];
}

Term SymbolicState::now(const Term& term) {
  if (term.kind == Kind::Choice) {
    return anyValue("choice", term.type, open_, term.span);
  }
  if (term.binds()) {
    open_.push_back(words_.variable(term.id));
  }
  Term result = mapChildren(term, [&](const Term& child) { return now(child); });
  if (term.binds()) {
    open_.pop_back();
  }
  result.id = term.kind == Kind::Apply ? versionOf(term.id) : term.id;
  return result;
}

void SymbolicState::merge(const Term& condition, const Versions& other) {
  for (FunctionId id = 0; id < std::ssize(other); ++id) {
    if (other[id] != versions_[id]) {
      const Function& original = core_.functions[id];
      const std::vector<Term> places = words_.freshVariables(original.domain);
      set(id, defined(original.name, places,
                      compound(Kind::Conditional, original.range,
                               termsOf(words_.apply(other[id], places), condition,
                                       words_.apply(versions_[id], places)))));
    }
  }
}

void SymbolicState::assign(const Term& command, Assume assume) {
  open_.assign(command.children.begin() + 2, command.children.end());
  const Term target = now(command[0]);
  const Term value = now(command[1]);
  const FunctionId id = baseOf(command[0]).id;
  set(id, updated(core_.functions[id].name, target, value, std::exchange(open_, {}), assume));
}

FunctionId SymbolicState::updated(const std::string& name, const Term& target, const Term& value,
                                  const std::vector<Term>& placeholders, Assume assume) {
  if (target.kind == Kind::Apply) {
    const std::vector<Term> places =
        words_.freshVariables(std::vector(words_.functions[target.id].domain));
    return defined(name, places, overwritten(target, 0, places, value, placeholders));
  }
  // Assigning a field replaces the struct by one that differs in that field alone.
  const Term& whole = target[0];
  std::vector<Term> outer;
  std::vector<Term> inner;
  for (const Term& placeholder : placeholders) {
    (mentionsVariable(whole, placeholder.id) ? outer : inner).push_back(placeholder);
  }
  const Term changed = anyValue(name, whole.type, outer, target.span);
  for (const FunctionId field : core_.types[whole.type].fields) {
    const std::vector<TypeId>& domain = core_.functions[field].domain;
    const std::vector<Term> places = words_.freshVariables({domain.begin() + 1, domain.end()});
    const auto fieldOf = [&](const Term& of) {
      Term read = words_.apply(field, places, target.span);
      read.children.insert(read.children.begin(), of);
      return read;
    };
    Term content =
        field == target.id ? overwritten(target, 1, places, value, inner) : fieldOf(whole);
    Term same =
        bound(Kind::Forall, places, formula(Kind::Equal, fieldOf(changed), std::move(content)));
    assume(bound(Kind::Forall, outer, std::move(same)));
  }
  return updated(name, whole, changed, outer, assume);
}

}  // namespace semlab::ivy
