#include "strata/syntax/term.hpp"

#include <algorithm>

#include "common/term/hash.hpp"
#include "strata/syntax/function.hpp"

namespace semlab::strata {
namespace {

std::uint64_t hashOf(const Payload& payload) {
  using Hash = std::uint64_t;
  return std::visit(
      Overloaded{
          [](std::monostate) -> Hash { return 0; },
          [](bool truth) -> Hash { return truth ? 1 : 0; },
          [](const Integer& number) -> Hash { return number.hash(); },
          [](const Rational& number) -> Hash {
            return hashCombine(number.get_num().get_ui(), number.get_den().get_ui());
          },
          [](const std::u32string& text) -> Hash { return std::hash<std::u32string>{}(text); },
          [](const OperatorUse& use) -> Hash { return use.function->name.hash(); },
          [](BoundIndex bound) -> Hash { return bound.index; },
          [](const Variable* variable) -> Hash { return variable->slot; },
          [](const Unknown& unknown) -> Hash { return unknown.number; },
          [](const Binder& /*binder*/) -> Hash { return 0; },
          [](const Entries& entries) -> Hash { return entries.hashSum; }},
      payload);
}

/// Sets `value` and `plain` of an operator, alone or with arguments.
void classifyCall(TermNode& node, const Function& function) {
  const auto arguments = node.parts.begin() + (node.parts.empty() ? 0 : 1);
  const auto count = static_cast<std::size_t>(node.parts.end() - arguments);
  const bool inert = count < function.arity() || function.buildsValues;
  node.value = inert && std::all_of(arguments, node.parts.end(),
                                    [](const Term& part) { return part->value; });
  node.plain =
      function.kind == Function::Kind::Constructor && count == function.arity() &&
      std::all_of(arguments, node.parts.end(), [](const Term& part) { return part->plain; });
}

void classify(TermNode& node) {
  switch (node.form) {
    case Form::Constant: node.value = node.plain = true; break;
    case Form::Operator: classifyCall(node, *std::get<OperatorUse>(node.payload).function); break;
    case Form::Bound: node.looseIndices = std::get<BoundIndex>(node.payload).index + 1; break;
    case Form::Variable: node.hasVariables = true; break;
    case Form::Unknown: node.hasUnknowns = true; break;
    case Form::Abstraction:
    case Form::Forall:
    case Form::Exists:
      node.looseIndices -= std::min(node.looseIndices, 1U);
      node.value = node.form == Form::Abstraction && node.looseIndices == 0 && !node.hasVariables &&
                   !node.hasUnknowns;
      break;
    case Form::Application:
      if (node.parts[0].is(Form::Operator)) {
        classifyCall(node, *node.parts[0].callee());
      }
      break;
    case Form::Map: node.value = node.parts[0]->value; break;
    case Form::Sequence:
      node.value = true;
      node.plain = std::get<Entries>(node.payload).opaque == 0;
      break;
    case Form::Conditional:
    case Form::Equality: break;
  }
}

/// A long constant counts as many parts.
std::uint64_t sizeOf(const Payload& payload) {
  constexpr std::size_t kCharactersInPart = 32;
  constexpr std::size_t kBitsInPart = 128;
  if (const auto* number = std::get_if<Integer>(&payload)) {
    return number->isSmall() ? 0 : number->bitLength() / kBitsInPart;
  }
  if (const auto* text = std::get_if<std::u32string>(&payload)) {
    return text->size() / kCharactersInPart;
  }
  const auto* entries = std::get_if<Entries>(&payload);
  return entries != nullptr ? entries->sizeSum : 0;
}

}  // namespace

TermNode::TermNode(Form which, Type ofType, Payload data, std::vector<Term> subterms, Span written)
    : form(which),
      span(written),
      type(std::move(ofType)),
      parts(std::move(subterms)),
      payload(std::move(data)) {
  hash = hashCombine(static_cast<std::uint64_t>(form), hashOf(payload));
  std::uint64_t total = 1 + sizeOf(payload);
  for (const Term& part : parts) {
    total += part->size;
    hash = hashCombine(hash, part->hash);
    hasVariables = hasVariables || part->hasVariables;
    hasUnknowns = hasUnknowns || part->hasUnknowns;
    looseIndices = std::max(looseIndices, part->looseIndices);
  }
  size = static_cast<std::uint32_t>(std::min<std::uint64_t>(total, UINT32_MAX));
  classify(*this);
}

namespace term {

Term of(Form form, Type type, Payload payload, std::vector<Term> parts, Span span) {
  return Term(
      make<const TermNode>(form, std::move(type), std::move(payload), std::move(parts), span));
}

const Term& boolean(bool value) {
  thread_local const Term yes = of(Form::Constant, Type::boolean(), true);
  thread_local const Term no = of(Form::Constant, Type::boolean(), false);
  return value ? yes : no;
}

Term integer(Integer value) { return of(Form::Constant, Type::integer(), std::move(value)); }

Term real(Rational value) {
  return of(Form::Constant, Type::base(TypeKind::Real), std::move(value));
}

Term string(std::u32string value) {
  return of(Form::Constant, Type::base(TypeKind::String), std::move(value));
}

Term bitVector(const Integer& value, const Type& type) {
  return of(Form::Constant, type, value & ((Integer(1) << type->number) - 1));
}

Term op(const Function& function, std::vector<Type> typeArguments, Span span) {
  Type type = substitute(function.type(), function.typeParameters, typeArguments);
  return of(Form::Operator, std::move(type), OperatorUse{&function, std::move(typeArguments)}, {},
            span);
}

Term bound(std::uint32_t index, Type type, Span span) {
  return of(Form::Bound, std::move(type), BoundIndex{index}, {}, span);
}

Term variable(const Variable& variable, Span span) {
  return of(Form::Variable, variable.type, &variable, {}, span);
}

Term unknown(Unknown identity, Type type) {
  return of(Form::Unknown, std::move(type), std::move(identity));
}

Term abstraction(TypedName variable, Term body, Span span) {
  Type type = Type::arrow(variable.type, body->type);
  return of(Form::Abstraction, std::move(type), Binder{std::move(variable), {}}, {std::move(body)},
            span);
}

Term forall(TypedName variable, Term body) {
  return of(Form::Forall, Type::boolean(), Binder{std::move(variable), {}}, {std::move(body)});
}

Term apply(const Term& function, const std::vector<Term>& arguments, Span span) {
  if (arguments.empty()) {
    return function;
  }
  std::vector<Term> parts =
      function.is(Form::Application) ? function->parts : std::vector{function};
  Type type = function->type;
  for (const Term& argument : arguments) {
    parts.push_back(argument);
    type = Type(type->arguments[1]);
  }
  return of(Form::Application, std::move(type), {}, std::move(parts), span);
}

Term conditional(Term condition, Term then, Term otherwise, Span span) {
  Type type = then->type;
  return of(Form::Conditional, std::move(type), {},
            {std::move(condition), std::move(then), std::move(otherwise)}, span);
}

Term equality(Term left, Term right, Span span) {
  return of(Form::Equality, Type::boolean(), {}, {std::move(left), std::move(right)}, span);
}

Term withParts(const Term& model, std::vector<Term> parts) {
  return of(model->form, model->type, model->payload, std::move(parts), model->span);
}

Term withSpan(const Term& model, Span span) {
  Ref<TermNode> copy = make<TermNode>(*model.node());
  copy->span = span;
  return Term(copy);
}

Term annotated(const Term& model) {
  Ref<TermNode> copy = make<TermNode>(*model.node());
  copy->annotated = true;
  return Term(copy);
}

}  // namespace term

}  // namespace semlab::strata
