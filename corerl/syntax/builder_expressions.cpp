// From the parse tree of an expression to its node.
#include "corerl/syntax/builder.hpp"
#include "corerl/syntax/constants.hpp"
#include "corerl/syntax/literals.hpp"

namespace semlab::corerl {
namespace {

// A bare expression keeps shorter constant lists as cells, so that derivations show rule 3.6.
constexpr std::size_t kLongestUnfoldedList = 64;
static_assert(kLongestUnfoldedList <= FlatListLexer::kLiteralsParsed);

}  // namespace

Expr* TreeBuilder::expression(Core::ExpressionContext* node) {
  const std::uint32_t outerLine = enterLine(node);
  Expr* result = nullptr;
  if (auto* annotated = alternative<Core::AnnotatedExpressionContext>(node)) {
    result = expression(annotated->expression());
    if (auto* letrec = std::get_if<Letrec>(&result->form)) {
      letrec->isGoto |= hasAnnotation(annotated->annotation(), "'letrec_goto'");
    }
  } else if (auto* cells = alternative<Core::ListExpressionContext>(node)) {
    result = list(cells);
  } else {
    result = add(form(node), spanOf(node));
  }
  line_ = outerLine;
  return result;
}

Expr* TreeBuilder::add(Expr::Form written, Span span) {
  // The paper's variant keeps a map as it is written.
  const bool folds =
      !module_.isBareExpression || (inLongList_ && !std::holds_alternative<Map>(written));
  if (const Term value = folds ? constantOf(module_.constants, written) : Term::none();
      !value.isNone()) {
    written = Literal{value};
  }
  return &module_.exprs.emplace_back(Expr{std::move(written), span, line_});
}

Exprs TreeBuilder::expressions(Core::Expression_listContext* node) {
  Exprs result;
  for (auto* each : node != nullptr ? node->expression() : decltype(node->expression()){}) {
    result.push_back(expression(each));
  }
  return result;
}

Exprs TreeBuilder::arguments(Core::ArgumentListContext* node) {
  return expressions(node->expression_list());
}

std::vector<Definition> TreeBuilder::definitions(
    const std::vector<Core::DefinitionContext*>& nodes) {
  std::vector<Definition> result;
  result.reserve(nodes.size());
  for (auto* node : nodes) {
    result.push_back(definition(node));
  }
  return result;
}

Expr* TreeBuilder::list(Core::ListExpressionContext* node) {
  const Span span = spanOf(node);
  // Heads and commas take turns.
  const std::size_t length =
      node->expression_list() != nullptr ? (node->expression_list()->children.size() + 1) / 2 : 0;
  const bool wasInLongList =
      std::exchange(inLongList_, inLongList_ || length > kLongestUnfoldedList);
  Exprs heads = expressions(node->expression_list());
  restoreLiterals(node, heads, [&](Literal value, Span token) { return add(value, token); });
  Expr* rest = node->expression() != nullptr ? expression(node->expression())
                                             : add(Literal{Term::nil()}, span);
  for (std::size_t i = heads.size(); i-- > 0;) {
    rest = add(Cons{heads[i], rest}, i == 0 ? span : heads[i]->span.to(span));
    checkListLength(rest->constant().isNone() ? i : 0, span);
  }
  inLongList_ = wasInLongList;
  return rest;
}

Map TreeBuilder::map(Core::MapExpressionContext* node) {
  Map result;
  for (auto* annotated : node->mapPair()) {
    auto* pair = unannotated(annotated);
    result.pairs.push_back({expression(pair->expression(0)), expression(pair->expression(1)),
                            spanOf(pair->operation).text() == ":="});
  }
  result.base = node->expression() != nullptr ? expression(node->expression()) : nullptr;
  return result;
}

Binary TreeBuilder::binary(Core::BinaryExpressionContext* node) {
  Binary result;
  for (auto* annotated : node->segment()) {
    auto* segment = unannotated(annotated);
    Expr* value = expression(segment->expression());
    const Exprs given = arguments(segment->argumentList());
    const SegmentType type = segmentTypeOf(given, spanOf(segment));
    result.segments.push_back({value, given.front(), type});
  }
  return result;
}

Literal TreeBuilder::external(Core::ExternalExpressionContext* node) {
  return {module_.constants.external(atomLiteral(spanOf(node->ATOM(0)), Escapes::Core),
                                     atomLiteral(spanOf(node->ATOM(1)), Escapes::Core),
                                     arityLiteral(spanOf(node->INTEGER())))};
}

Primop TreeBuilder::primop(Core::PrimopExpressionContext* node) {
  const Term name = expression(node->expression())->constant();
  if (!name.isAtom()) {
    reject(spanOf(node->expression()), "the name of a primop must be an atom");
  }
  return {name.asAtom(), arguments(node->argumentList())};
}

Expr::Form TreeBuilder::form(Core::ExpressionContext* node) {
  if (auto* it = alternative<Core::LiteralExpressionContext>(node)) {
    return literal(it->literal());
  }
  if (alternative<Core::VariableExpressionContext>(node) != nullptr) {
    return Variable{Symbol(spanOf(node).text())};
  }
  if (auto* it = alternative<Core::NameExpressionContext>(node)) {
    return FunctionReference{functionName(it->ATOM(), it->INTEGER())};
  }
  if (auto* it = alternative<Core::ValuesExpressionContext>(node)) {
    return Values{expressions(it->expression_list())};
  }
  if (auto* it = alternative<Core::TupleExpressionContext>(node)) {
    return Tuple{expressions(it->expression_list())};
  }
  if (auto* it = alternative<Core::MapExpressionContext>(node)) {
    return map(it);
  }
  if (auto* it = alternative<Core::BinaryExpressionContext>(node)) {
    return binary(it);
  }
  if (auto* it = alternative<Core::ExternalExpressionContext>(node)) {
    return external(it);
  }
  if (auto* it = alternative<Core::PrimopExpressionContext>(node)) {
    return primop(it);
  }
  return controlForm(node);
}

Expr::Form TreeBuilder::controlForm(Core::ExpressionContext* node) {
  const auto part = [&](std::size_t index) {
    return expression(node->getRuleContext<Core::ExpressionContext>(index));
  };
  if (auto* it = alternative<Core::LetExpressionContext>(node)) {
    return Let{binders(it->variable_list()->variable()), part(0), part(1)};
  }
  if (auto* it = alternative<Core::CallExpressionContext>(node)) {
    return Call{part(0), part(1), arguments(it->argumentList())};
  }
  if (auto* it = alternative<Core::ApplyExpressionContext>(node)) {
    return Apply{part(0), arguments(it->argumentList())};
  }
  if (auto* it = alternative<Core::CaseExpressionContext>(node)) {
    return Case{part(0), clauses(it->caseBody()->clause())};
  }
  if (auto* it = alternative<Core::FunExpressionContext>(node)) {
    return Fun{binders(it->variable()), part(0)};
  }
  if (auto* it = alternative<Core::LetrecExpressionContext>(node)) {
    return Letrec{definitions(it->definition()), part(0)};
  }
  if (auto* it = alternative<Core::TryExpressionContext>(node)) {
    return Try{part(0), binders(it->variable_list(0)->variable()), part(1),
               binders(it->variable_list(1)->variable()), part(2)};
  }
  if (auto* it = alternative<Core::ReceiveExpressionContext>(node)) {
    return Receive{clauses(it->clause()), part(0), part(1)};
  }
  if (alternative<Core::DoExpressionContext>(node) != nullptr) {
    return Sequence{part(0), part(1)};
  }
  return CatchExpr{part(0)};
}

}  // namespace semlab::corerl
