#include "strata/operators/factory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "common/source/diagnostic.hpp"
#include "common/term/among.hpp"

namespace semlab::strata {
namespace {

using Indices = std::vector<std::uint32_t>;

/// The numbers that make `pattern` read `name`.
std::optional<Indices> matchName(std::string_view pattern, std::string_view name) {
  Indices indices;
  for (const char expected : pattern) {
    std::size_t length = name.starts_with(expected) && expected != '#' ? 1 : 0;
    if (expected == '#') {
      const auto read =
          std::from_chars(name.data(), name.data() + name.size(), indices.emplace_back());
      length =
          read.ec == std::errc() && indices.back() <= kWidestBitVector ? read.ptr - name.data() : 0;
    }
    if (length == 0) {
      return std::nullopt;
    }
    name.remove_prefix(length);
  }
  return name.empty() ? std::optional(indices) : std::nullopt;
}

/// `bvextract` has three numbers: the highest bit, the lowest, and the width of its operand.
bool makeSense(const Indices& indices) {
  if (indices.size() == 3) {
    return indices[1] <= indices[0] && indices[0] < indices[2];
  }
  return !isAmong(0, indices);
}

Type typeOf(Shape shape, const Indices& indices) {
  Type a = Type::variable(Symbol("a"));
  Type b = Type::variable(Symbol("b"));
  const bool extracts = indices.size() == 3;
  switch (shape) {
    case Shape::Bool: return Type::boolean();
    case Shape::Int: return Type::integer();
    case Shape::Real: return Type::base(TypeKind::Real);
    case Shape::String: return Type::base(TypeKind::String);
    case Shape::Regex: return Type::base(TypeKind::Regex);
    case Shape::Bv: return Type::bitVector(indices[extracts ? 2 : 0]);
    case Shape::OtherBv: return Type::bitVector(indices[1]);
    case Shape::ResultBv:
      return Type::bitVector(extracts ? indices[0] - indices[1] + 1 : indices[0] + indices[1]);
    case Shape::A: return a;
    case Shape::B: return b;
    case Shape::MapAB: return Type::map(a, b);
    case Shape::SequenceA: return Type::sequence(a);
  }
  return {};
}

Function functionFor(const Operator& builtin, std::string_view name, Indices indices) {
  Function function{Function::Kind::Builtin, Symbol(name)};
  const auto uses = [&](Shape shape) { return isAmong(shape, builtin.signature); };
  if (uses(Shape::MapAB)) {
    function.typeParameters = {Symbol("a"), Symbol("b")};
  } else if (uses(Shape::SequenceA)) {
    function.typeParameters = {Symbol("a")};
  }
  for (std::size_t position = 0; position + 1 < builtin.signature.size(); ++position) {
    function.parameters.push_back({Symbol(std::string_view("xyz").substr(position, 1)),
                                   typeOf(builtin.signature[position], indices)});
  }
  function.result = typeOf(builtin.signature.back(), indices);
  function.builtin = &builtin;
  function.buildsValues = builtin.meaning == nullptr;
  function.indices = std::move(indices);
  return function;
}

std::string nameAt(const Notation& notation, const Type& type) {
  switch (type->kind) {
    case TypeKind::Bool: return std::string(notation.onBool);
    case TypeKind::Int: return std::string(notation.onInt);
    case TypeKind::Real: return std::string(notation.onReal);
    case TypeKind::BitVector: return fmt::format("bv{}.{}", type->number, notation.onBitVector);
    default: return {};
  }
}

}  // namespace

const std::vector<Operator>& operators() {
  static const std::vector<Operator> table = [] {
    std::vector<Operator> all;
    for (const auto family : {booleanOperators, numberOperators, bitVectorOperators,
                              stringOperators, collectionOperators}) {
      const std::vector<Operator> members = family();
      all.insert(all.end(), members.begin(), members.end());
    }
    return all;
  }();
  return table;
}

const Function* Factory::find(std::string_view name) const {
  if (const auto known = functions_.find(name); known != functions_.end()) {
    return &known->second;
  }
  for (const auto& [old, current] : kRenamedOperators) {
    if (name == old) {
      return find(current);
    }
  }
  for (const Operator& builtin : operators()) {
    if (const auto indices = matchName(builtin.name, name); indices && makeSense(*indices)) {
      Function& function =
          functions_.emplace(name, functionFor(builtin, name, *indices)).first->second;
      function.symbol = symbolOf(function);
      function.definition.preconditions = preconditionsOf(function);
      return &function;
    }
  }
  return nullptr;
}

const Function* Factory::resolve(const Notation& notation, const Type& type) const {
  return find(nameAt(notation, type));
}

std::string_view Factory::symbolOf(const Function& function) const {
  if (function.arity() == 0) {
    return {};
  }
  const Type& operand = function.parameters[0].type;
  if (operand.is(TypeKind::Map)) {
    return "[]";
  }
  for (const Notation& notation : notations()) {
    if (nameAt(notation, operand) == function.name.text() &&
        (operand.is(TypeKind::Bool) || !dialect_.onlyNamed())) {
      return notation.symbol;
    }
  }
  return {};
}

std::vector<Term> Factory::preconditionsOf(const Function& function) const {
  const Requirement& requirement = function.builtin->requirement;
  std::vector<Term> operands;
  operands.reserve(function.arity());
  for (std::size_t position = 0; position < function.arity(); ++position) {
    operands.push_back(function.parameter(position));
  }
  std::vector<Term> preconditions;
  if (requirement.nonZeroDivisor) {
    const Term zero =
        function.indices.empty() ? term::integer(0) : term::bitVector(0, function.result);
    preconditions.push_back(negation(term::equality(operands[1], zero)));
  }
  if (!requirement.overflowTest.empty()) {
    preconditions.push_back(negation(
        call(fmt::format("bv{}.{}", function.indices[0], requirement.overflowTest), operands)));
  }
  // Sequence operators are total in the infix syntax, as in the language definition.
  if (!requirement.indexBound.empty() && !dialect_.onlyInfix()) {
    preconditions.push_back(conjunction(
        call("int.le", {term::integer(0), operands[1]}),
        call(requirement.indexBound, {operands[1], call("Sequence.length", {operands[0]})})));
  }
  return preconditions;
}

Term Factory::call(std::string_view name, const std::vector<Term>& arguments, Span span) const {
  const Function* function = find(name);
  if (function == nullptr) {
    internalError(fmt::format("no operator `{}`", name));
  }
  const bool generic = !function->typeParameters.empty();
  return term::apply(
      term::op(*function, generic ? arguments[0]->type->arguments : std::vector<Type>(), span),
      arguments, span);
}

Term Factory::asReal(const Term& integer) const {
  static const Operator kConversion{"as_real", {Shape::Int, Shape::Real}, nullptr, "to_real"};
  if (!conversion_) {
    conversion_ = functionFor(kConversion, kConversion.name, {});
  }
  return term::apply(term::op(*conversion_), {integer});
}

Term Factory::negation(const Term& operand) const {
  return operand->value ? term::boolean(operand.isFalse()) : call("!", {operand});
}

Term Factory::conjunction(const Term& left, const Term& right) const {
  if (left.isTrue() || right.isFalse()) {
    return right;
  }
  return left.isFalse() || right.isTrue() ? left : call("&&", {left, right});
}

Term Factory::disjunction(const Term& left, const Term& right) const {
  if (left.isFalse() || right.isTrue()) {
    return right;
  }
  return left.isTrue() || right.isFalse() ? left : call("||", {left, right});
}

Term Factory::implication(const Term& premise, const Term& conclusion) const {
  if (premise.isFalse()) {
    return term::boolean(true);
  }
  return premise.isTrue() || conclusion.isTrue() ? conclusion : call("==>", {premise, conclusion});
}

}  // namespace semlab::strata
