#include "ivy/syntax/core.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::ivy {
namespace {

template <class Item>
std::int32_t appended(std::vector<Item>& items, Item item) {
  items.push_back(std::move(item));
  return static_cast<std::int32_t>(items.size() - 1);
}

void markAssignedIn(const Core& core, const Term& command, std::vector<bool>& marks,
                    std::vector<bool>& entered) {
  forEachSubterm(command, [&](const Term& term) {
    if (term.kind == Kind::Assign) {
      marks[baseOf(term[0]).id] = true;
    } else if (term.kind == Kind::Call) {
      const Action& callee = core.actions[term.id];
      for (std::size_t index = callee.parameters.size(); index < term.size(); ++index) {
        marks[term[index].id] = true;
      }
      if (!entered[term.id]) {
        entered[term.id] = true;
        markAssignedIn(core, callee.body, marks, entered);
      }
    }
  });
}

/// Offers `enters` each function in `term`, and goes on into the definitions of those it accepts.
void followMentions(const Vocabulary& vocabulary, const Term& term,
                    FunctionRef<bool(FunctionId)> enters) {
  forEachSubterm(term, [&](const Term& part) {
    const bool names =
        part.kind == Kind::Apply || part.kind == Kind::Field || part.kind == Kind::Old;
    if (names && enters(part.id)) {
      followMentions(vocabulary, vocabulary.functions[part.id].definition, enters);
    }
  });
}

/// Definitions that each use the last one twice unfold to an exponential size.
constexpr std::size_t kMaxUnfoldedSize = 2'000'000;

Term unfolded(const Vocabulary& vocabulary, const Term& term, std::size_t& size) {
  Term result =
      mapChildren(term, [&](const Term& child) { return unfolded(vocabulary, child, size); });
  if (term.kind != Kind::Apply || vocabulary.functions[term.id].role != Function::Role::Defined) {
    return result;
  }
  const Function& defined = vocabulary.functions[term.id];
  result = substitute(unfolded(vocabulary, defined.definition, size), defined.parameters,
                      result.children);
  forEachSubterm(result, [&](const Term&) { ++size; });
  if (size > kMaxUnfoldedSize) {
    limitReached(term.span, "the definitions here are too large to unfold");
  }
  return result;
}

}  // namespace

bool operator==(const Term& a, const Term& b) {
  return a.kind == b.kind && a.type == b.type && a.id == b.id && a.value == b.value &&
         a.mask == b.mask && a.children == b.children;
}

FunctionId Vocabulary::add(Function function) { return appended(functions, std::move(function)); }

VariableId Vocabulary::add(Variable variable) { return appended(variables, std::move(variable)); }

std::int32_t Vocabulary::add(Assertion assertion) {
  return appended(assertions, std::move(assertion));
}

Term Vocabulary::variable(VariableId id, Span span) const {
  return {.kind = Kind::Variable, .type = variables[id].type, .id = id, .span = span};
}

Term Vocabulary::apply(FunctionId id, std::vector<Term> arguments, Span span) const {
  return {.kind = functions[id].role == Function::Role::Field ? Kind::Field : Kind::Apply,
          .type = functions[id].range,
          .id = id,
          .children = std::move(arguments),
          .span = span};
}

std::vector<Term> Vocabulary::freshVariables(const std::vector<TypeId>& ofTypes) {
  std::vector<Term> result;
  result.reserve(ofTypes.size());
  for (const TypeId type : ofTypes) {
    result.push_back(variable(add(Variable{"X" + std::to_string(result.size() + 1), type})));
  }
  return result;
}

void Vocabulary::markMentioned(const Term& term, std::vector<bool>& marks) const {
  followMentions(*this, term, [&](FunctionId id) {
    const bool isNew = !marks[id];
    marks[id] = true;
    return isNew;
  });
}

std::set<FunctionId> Vocabulary::mentionedIn(const Term& term) const {
  std::set<FunctionId> mentioned;
  followMentions(*this, term, [&](FunctionId id) { return mentioned.insert(id).second; });
  return mentioned;
}

bool Vocabulary::define(FunctionId id, Term body) {
  followMentions(*this, body, [&](FunctionId used) {
    functions[used].isInDefinition = true;
    return false;
  });
  // Without the first test, a chain of definitions would be walked once for each link.
  if (functions[id].isInDefinition && mentionedIn(body).contains(id)) {
    return false;
  }
  functions[id].role = Function::Role::Defined;
  functions[id].definition = std::move(body);
  return true;
}

Term Vocabulary::unfoldDefinitions(const Term& term) const {
  std::size_t size = 0;
  return unfolded(*this, term, size);
}

std::vector<const Claim*> Core::background() const {
  std::vector<const Claim*> claims;
  for (const std::vector<Claim>* kind : {&axioms, &properties}) {
    for (const Claim& claim : *kind) {
      if (claim.assumed && claim.usable) {
        claims.push_back(&claim);
      }
    }
  }
  return claims;
}

void Core::forEachTerm(FunctionRef<void(const Term&)> visit) const {
  forEachSubterm(start, visit);
  for (const Action& action : actions) {
    forEachSubterm(action.body, visit);
  }
  for (const std::vector<Claim>* claims : {&axioms, &properties, &invariants}) {
    for (const Claim& claim : *claims) {
      forEachSubterm(claim.formula, visit);
    }
  }
  for (const Function& function : functions) {
    forEachSubterm(function.definition, visit);
  }
}

void Core::markAssigned(const Term& command, std::vector<bool>& marks) const {
  std::vector<bool> entered(actions.size());
  markAssignedIn(*this, command, marks, entered);
}

std::vector<bool> Core::assignedByActions() const {
  std::vector<bool> marks(functions.size());
  std::vector<bool> entered(actions.size(), true);
  for (const Action& action : actions) {
    markAssignedIn(*this, action.body, marks, entered);
  }
  return marks;
}

std::string_view spellingOf(Kind kind) {
  switch (kind) {
    case Kind::And: return "&";
    case Kind::Or: return "|";
    case Kind::Implies: return "->";
    case Kind::Iff: return "<->";
    case Kind::Equal: return "=";
    case Kind::Less: return "<";
    case Kind::LessEqual: return "<=";
    case Kind::Add: return "+";
    case Kind::Subtract: return "-";
    case Kind::Multiply: return "*";
    case Kind::Divide: return "/";
    default: return "";
  }
}

Term literal(TypeId type, Value value, Span span) {
  return {.kind = Kind::Literal, .type = type, .value = value, .span = span};
}

Term truth(bool value) { return literal(kBool, value ? 1 : 0); }

Term compound(Kind kind, TypeId type, std::vector<Term> children, Span span) {
  if (!span && !children.empty()) {
    span = children.back().span;
  }
  return {.kind = kind, .type = type, .children = std::move(children), .span = span};
}

Term placedAt(Term term, Span span) {
  term.span = span;
  return term;
}

Term negated(Term formula) { return compound(Kind::Not, kBool, termsOf(std::move(formula))); }

Term junction(Kind kind, std::vector<Term> formulas) {
  if (formulas.size() < 2) {
    return formulas.empty() ? truth(kind == Kind::And) : std::move(formulas[0]);
  }
  return compound(kind, kBool, std::move(formulas));
}

Term bound(Kind kind, const std::vector<Term>& variables, Term body) {
  for (std::size_t index = variables.size(); index-- > 0;) {
    body = formula(kind, std::move(body));
    body.id = variables[index].id;
  }
  return body;
}

Term sequence(std::vector<Term> commands) {
  Term result;
  for (Term& command : commands) {
    if (command.kind == Kind::Sequence) {
      std::move(command.children.begin(), command.children.end(),
                std::back_inserter(result.children));
    } else {
      result.children.push_back(std::move(command));
    }
  }
  if (result.size() == 1) {
    return std::move(result[0]);
  }
  return result;
}

Term assignment(Term target, Term value, std::vector<Term> placeholders, Span span) {
  std::vector<Term> children = termsOf(std::move(target), std::move(value));
  std::move(placeholders.begin(), placeholders.end(), std::back_inserter(children));
  return compound(Kind::Assign, kBool, std::move(children), span);
}

Term assertion(Kind kind, std::int32_t id, Term condition, Span span) {
  return {.kind = kind, .id = id, .children = termsOf(std::move(condition)), .span = span};
}

void forEachSubterm(const Term& term, FunctionRef<void(const Term&)> visit) {
  checkStack();
  visit(term);
  for (const Term& child : term.children) {
    forEachSubterm(child, visit);
  }
}

bool anySubterm(const Term& term, FunctionRef<bool(const Term&)> test) {
  checkStack();
  return test(term) || std::any_of(term.children.begin(), term.children.end(),
                                   [&](const Term& child) { return anySubterm(child, test); });
}

bool mentionsVariable(const Term& term, VariableId variable) {
  return anySubterm(
      term, [&](const Term& part) { return part.kind == Kind::Variable && part.id == variable; });
}

const Term& baseOf(const Term& target) {
  return target.kind == Kind::Field ? baseOf(target[0]) : target;
}

Term mapChildren(const Term& term, FunctionRef<Term(const Term&)> change) {
  checkStack();
  Term result{term.kind, term.type, term.id, term.value, term.mask, {}, term.span};
  result.children.reserve(term.size());
  for (const Term& child : term.children) {
    result.children.push_back(change(child));
  }
  return result;
}

Term substitute(const Term& term, const std::vector<VariableId>& variables,
                const std::vector<Term>& values) {
  if (term.kind == Kind::Variable || term.binds()) {
    const auto found = std::find(variables.begin(), variables.end(), term.id);
    if (found != variables.end()) {
      // A variable has one binder, which it meets again only in a closed copy of its definition.
      return term.binds() ? term : values[found - variables.begin()];
    }
  }
  return mapChildren(term, [&](const Term& child) { return substitute(child, variables, values); });
}

}  // namespace semlab::ivy
