#include "ivy/verify/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/smt/variables.hpp"
#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::ivy {
namespace {

/// Z3 walks all of a macro at each use, so a longer chain of versions is cut by an equation.
constexpr std::size_t kMaxMacroDepth = 64;

std::string_view smtOperator(Kind kind, bool onBits) {
  switch (kind) {
    case Kind::Less: return onBits ? "bvult" : "<";
    case Kind::LessEqual: return onBits ? "bvule" : "<=";
    case Kind::Add: return onBits ? "bvadd" : "+";
    case Kind::Subtract: return onBits ? "bvsub" : "-";
    case Kind::Multiply: return onBits ? "bvmul" : "*";
    default: return onBits ? "bvudiv" : "div";
  }
}

smt::Term atLeast(const smt::Term& value, Value least) {
  return smt::ifThenElse(smt::apply("<", {value, smt::integer(least)}), smt::integer(least), value);
}

}  // namespace

Encoder::Encoder(const Vocabulary& vocabulary)
    : vocabulary_(vocabulary), sorts_(vocabulary.types.size()) {}

smt::Script Encoder::takeDeclarations() { return std::exchange(declarations_, {}); }

std::vector<TypeId> Encoder::openSorts() const {
  std::vector<TypeId> open;
  for (TypeId type = 0; type < std::ssize(sorts_); ++type) {
    if (sorts_[type] && vocabulary_.types[type].theory == Theory::Uninterpreted) {
      open.push_back(type);
    }
  }
  return open;
}

smt::Sort Encoder::sortOf(TypeId type) {
  const Type& declared = vocabulary_.types[type];
  if (declared.theory == Theory::Boolean) {
    return smt::word("Bool");
  }
  if (declared.isNumeric()) {
    return declared.theory == Theory::BitVector
               ? smt::indexed("BitVec", {static_cast<std::uint64_t>(declared.width)})
               : smt::word("Int");
  }
  if (sorts_[type]) {
    return sorts_[type];
  }
  sorts_[type] = smt::name(declared.name);
  if (declared.theory == Theory::Uninterpreted) {
    declarations_.declareSort(sorts_[type]);
    declareStruct(type);
    return sorts_[type];
  }
  std::vector<smt::Term> constructors;
  constructors.reserve(declared.elements.size());
  for (const std::string& element : declared.elements) {
    constructors.push_back(smt::list({smt::name(element)}));
  }
  declarations_.command("declare-datatypes",
                        {smt::list({smt::list({sorts_[type], smt::integer(0)})}),
                         smt::list({smt::list(std::move(constructors))})});
  return sorts_[type];
}

// Structs with equal fields are equal. Like Ivy, we leave this out if a field has arguments, as it
// would then take the query out of the decidable fragment.
void Encoder::declareStruct(TypeId type) {
  const std::vector<FunctionId>& fields = vocabulary_.types[type].fields;
  const auto isPlain = [&](FunctionId field) {
    return vocabulary_.functions[field].domain.size() == 1;
  };
  if (fields.empty() || !std::all_of(fields.begin(), fields.end(), isPlain)) {
    return;
  }
  const std::vector<smt::Variable> two = placesOf({type, type});
  std::vector<smt::Term> alike;
  alike.reserve(fields.size());
  for (const FunctionId field : fields) {
    alike.push_back(smt::equality(apply(field, {two[0].name}), apply(field, {two[1].name})));
  }
  declarations_.assume(smt::forall(
      two, smt::implication(smt::conjunction(alike), smt::equality(two[0].name, two[1].name))));
}

smt::Term Encoder::constant(TypeId type, Value value) {
  const Type& declared = vocabulary_.types[type];
  sortOf(type);
  switch (declared.theory) {
    case Theory::Boolean: return smt::boolean(value != 0);
    case Theory::Enumeration: return smt::name(declared.elements[value]);
    case Theory::BitVector: return smt::bitVector(value, declared.width);
    case Theory::Uninterpreted: internalError("an uninterpreted type has no literals");
    default: return smt::integer(value);
  }
}

smt::Variable Encoder::variable(VariableId id) {
  const Variable& declared = vocabulary_.variables[id];
  return {smt::name(fmt::format("{}?{}", declared.name, id)), sortOf(declared.type)};
}

std::vector<smt::Variable> Encoder::placesOf(const std::vector<TypeId>& types) {
  std::vector<smt::Variable> places;
  places.reserve(types.size());
  for (const TypeId type : types) {
    places.push_back({smt::name(fmt::format("?{}", places.size() + 1)), sortOf(type)});
  }
  return places;
}

smt::Term Encoder::withinType(TypeId type, const smt::Term& value) {
  const Type& declared = vocabulary_.types[type];
  if (declared.theory != Theory::Nat && declared.theory != Theory::Range) {
    return smt::boolean(true);
  }
  const smt::Term fromBelow = smt::apply("<=", {smt::integer(declared.low), value});
  return declared.theory == Theory::Nat
             ? fromBelow
             : smt::conjunction(
                   {fromBelow, smt::apply("<=", {value, smt::integer(declared.high)})});
}

void Encoder::declare(const smt::Term& name, const std::vector<smt::Variable>& places,
                      TypeId range) {
  std::vector<smt::Sort> domain;
  domain.reserve(places.size());
  for (const smt::Variable& place : places) {
    domain.push_back(place.sort);
  }
  declarations_.declare(name, domain, sortOf(range));
  if (const smt::Term fits = withinType(range, smt::apply(name, namesOf(places))); !fits.isTrue()) {
    declarations_.assume(smt::forall(places, fits));
  }
}

Encoder::Symbol Encoder::defined(const Function& function, const smt::Term& name) {
  std::vector<smt::Variable> parameters;
  parameters.reserve(function.parameters.size());
  for (const VariableId parameter : function.parameters) {
    parameters.push_back(variable(parameter));
  }
  const std::size_t outer = std::exchange(depth_, 0);
  const smt::Term body = encode(function.definition);
  const std::size_t depth = std::exchange(depth_, outer) + 1;
  if (depth < kMaxMacroDepth || !parameters.empty()) {
    declarations_.define(name, parameters, sortOf(function.range), body);
    return {name, depth};
  }
  declare(name, {}, function.range);
  declarations_.assume(smt::equality(name, body));
  return {name};
}

Encoder::Symbol Encoder::declared(FunctionId id) {
  const Function& function = vocabulary_.functions[id];
  // Declaring a struct declares its fields, of which this may be one.
  const std::vector<smt::Variable> places =
      hasDeclared(id) ? std::vector<smt::Variable>() : placesOf(function.domain);
  sortOf(function.range);
  if (!hasDeclared(id)) {
    Symbol symbol{smt::name(fmt::format("{}@{}", function.name, id))};
    if (function.role == Function::Role::Defined) {
      symbol = defined(function, symbol.name);
    } else {
      declare(symbol.name, places, function.range);
    }
    functions_.emplace(id, std::move(symbol));
  }
  return functions_.at(id);
}

smt::Term Encoder::apply(FunctionId function, std::vector<smt::Term> arguments) {
  const Symbol symbol = declared(function);
  depth_ = std::max(depth_, symbol.depth);
  return smt::apply(symbol.name, std::move(arguments));
}

smt::Term Encoder::encode(const Term& term) {
  checkStack();
  if (term.binds()) {
    return quantifier(term);
  }
  std::vector<smt::Term> operands;
  operands.reserve(term.size());
  for (const Term& child : term.children) {
    operands.push_back(encode(child));
  }
  switch (term.kind) {
    case Kind::Literal: return constant(term.type, term.value);
    case Kind::Variable: return variable(term.id).name;
    case Kind::Apply:
    case Kind::Field: return apply(term.id, std::move(operands));
    case Kind::Not: return smt::negation(operands[0]);
    case Kind::And: return smt::conjunction(operands);
    case Kind::Or: return smt::disjunction(operands);
    case Kind::Implies: return smt::implication(operands[0], operands[1]);
    case Kind::Iff:
    case Kind::Equal: return smt::equality(operands[0], operands[1]);
    case Kind::Conditional: return smt::ifThenElse(operands[1], operands[0], operands[2]);
    default: return arithmetic(term, std::move(operands));
  }
}

smt::Term Encoder::quantifier(const Term& term) {
  std::vector<smt::Variable> variables;
  std::vector<smt::Term> limits;
  const Term* body = &term;
  for (; body->kind == term.kind; body = &(*body)[0]) {
    variables.push_back(variable(body->id));
    limits.push_back(withinType(vocabulary_.variables[body->id].type, variables.back().name));
  }
  if (term.kind == Kind::Forall) {
    return smt::forall(variables, smt::implication(smt::conjunction(limits), encode(*body)));
  }
  limits.push_back(encode(*body));
  return smt::exists(variables, smt::conjunction(limits));
}

smt::Term Encoder::arithmetic(const Term& term, std::vector<smt::Term> operands) {
  const Type& type = vocabulary_.types[term[0].type];
  smt::Term exact =
      smt::apply(smtOperator(term.kind, type.theory == Theory::BitVector), std::move(operands));
  if (type.theory == Theory::Nat && (term.kind == Kind::Subtract || term.kind == Kind::Divide)) {
    return atLeast(exact, 0);
  }
  if (type.theory == Theory::Range && term.kind >= Kind::Add) {
    const smt::Term high = smt::integer(type.high);
    return smt::ifThenElse(smt::apply("<", {high, exact}), high, atLeast(exact, type.low));
  }
  return exact;
}

std::pair<std::vector<smt::Term>, smt::Term> Encoder::sizeBound(TypeId type, std::size_t count) {
  const std::vector<smt::Variable> any = placesOf({type});
  std::vector<smt::Term> elements;
  std::vector<smt::Term> cases;
  while (elements.size() < count) {
    elements.push_back(smt::name(fmt::format("element#{}", ++bounds_)));
    declarations_.declare(elements.back(), any[0].sort);
    cases.push_back(smt::equality(any[0].name, elements.back()));
  }
  return {elements, smt::forall(any, smt::disjunction(cases))};
}

}  // namespace semlab::ivy
