#include "strata/syntax/expression_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab::strata {
namespace {

using Kind = Expression::Kind;

constexpr std::size_t kLongestList = 10'000;

template <class... Parts>
Expression compound(Kind kind, Span span, Parts&&... parts) {
  Expression result{kind, span};
  (addPart(result, std::forward<Parts>(parts)), ...);
  return result;
}

bool isNamedOperator(std::string_view name) {
  const std::size_t dot = name.find('.');
  return name.starts_with("int.") || name.starts_with("real.") || name.starts_with("as_bv") ||
         name == "Sequence.select!" ||
         (dot != std::string_view::npos && isNumbered(name.substr(0, dot), "bv"));
}

Term readLiteral(Grammar::LiteralContext* context) {
  const Span first = spanOf(context->getStart());
  if (context->BIT_VECTOR() != nullptr) {
    const std::string_view width = first.text().substr(3, first.text().size() - 4);
    return term::bitVector(readNumber(spanOf(context->NUMBER(0))), bitVectorType(width, first));
  }
  if (context->fraction != nullptr) {
    const Integer denominator = readNumber(spanOf(context->NUMBER(1)));
    if (denominator == 0) {
      reject(spanOf(context->NUMBER(1)), "the denominator of a fraction cannot be 0");
    }
    return term::real(makeRational(readNumber(spanOf(context->NUMBER(0))), denominator));
  }
  switch (context->getStart()->getType()) {
    case Grammar::NUMBER: return term::integer(readNumber(first));
    case Grammar::DECIMAL: return term::real(readDecimal(first));
    case Grammar::STRING: return term::string(readString(first));
    default: return term::boolean(first.text() == "true");
  }
}

/// Groups operands and infix symbols by precedence, as they come from left to right.
class Chain {
 public:
  void addOperand(Expression operand) { operands_.push_back(std::move(operand)); }

  void addSymbol(Name symbol) {
    const Notation& next = notationOf(symbol.text.text(), false);
    while (!symbols_.empty() && bindsFirst(symbols_.back(), next, symbol.span)) {
      reduce();
    }
    symbols_.push_back(symbol);
  }

  Expression finish() {
    while (!symbols_.empty()) {
      reduce();
    }
    return std::move(operands_.back());
  }

 private:
  static bool bindsFirst(Name earlier, const Notation& next, Span where) {
    const Notation& previous = notationOf(earlier.text.text(), false);
    if (previous.level == next.level && next.fixity == Fixity::None) {
      reject(where, fmt::format("`{}` cannot follow `{}` without parentheses", next.symbol,
                                previous.symbol));
    }
    return previous.level > next.level ||
           (previous.level == next.level && next.fixity == Fixity::Left);
  }

  void reduce() {
    Expression right = std::move(operands_.back());
    operands_.pop_back();
    Expression& left = operands_.back();
    const Span span = left.span.to(right.span);
    left = compound(Kind::Operation, span, std::move(left), std::move(right));
    left.name = symbols_.back();
    symbols_.pop_back();
  }

  std::vector<Expression> operands_;
  std::vector<Name> symbols_;
};

}  // namespace

void checkLength(std::size_t length, Span where) {
  if (length > kLongestList) {
    reject(where, fmt::format("this list has more than {} items", kLongestList));
  }
}

void addPart(Expression& whole, Expression part) {
  whole.depth = std::max(whole.depth, part.depth + 1);
  if (whole.depth > kMaxNesting + 1) {
    reject(whole.span, fmt::format("this expression is nested more than {} deep", kMaxNesting));
  }
  whole.parts.push_back(std::move(part));
}

Name ExpressionReader::name(antlr4::ParserRuleContext* context) {
  return {readIdentifier(spanOf(context)), spanOf(context)};
}

TypeSyntax ExpressionReader::type(Grammar::TypeContext* context) {
  const auto parts = context->type_applied()->type_simple();
  TypeSyntax applied = simpleType(parts[0]);
  for (std::size_t index = 1; index < parts.size(); ++index) {
    applied.arguments.push_back(simpleType(parts[index]));
    applied.span = spanOf(context->type_applied());
    dialect_.named = dialect_.named || applied.head.text.text() == "bv";
  }
  if (context->type() == nullptr) {
    return applied;
  }
  TypeSyntax arrow{{Symbol("->"), spanOf(context)}, {}, spanOf(context)};
  arrow.arguments.push_back(std::move(applied));
  arrow.arguments.push_back(type(context->type()));
  return arrow;
}

TypeSyntax ExpressionReader::simpleType(Grammar::Type_simpleContext* context) {
  if (context->name() == nullptr) {
    return type(context->type(0));
  }
  TypeSyntax result{name(context->name()), {}, spanOf(context)};
  dialect_.infix = dialect_.infix || isNumbered(result.head.text.text(), "bv");
  if (context->NUMBER() != nullptr) {
    // `bv<8>` is `bv W8`.
    const Span width = spanOf(context->NUMBER());
    result.arguments.push_back({{Symbol("W" + readNumber(width).toString()), width}, {}, width});
  }
  for (auto* argument : context->type()) {
    result.arguments.push_back(type(argument));
  }
  return result;
}

Expression ExpressionReader::expression(Grammar::ExpressionContext* context) {
  const auto operands = context->expression_closed();
  const auto symbols = context->infixOperator();
  Chain chain;
  for (std::size_t index = 0; index < operands.size(); ++index) {
    chain.addOperand(operand(operands[index]));
    if (index < symbols.size()) {
      chain.addSymbol(symbol(symbols[index], false));
    }
  }
  if (context->expression_open() != nullptr) {
    chain.addOperand(openOperand(context->expression_open()));
  }
  return chain.finish();
}

std::vector<Expression> ExpressionReader::expressions(Grammar::Expression_listContext* context) {
  std::vector<Expression> result;
  if (context != nullptr) {
    for (auto* item : context->expression()) {
      result.push_back(expression(item));
    }
  }
  return result;
}

Name ExpressionReader::symbol(antlr4::ParserRuleContext* context, bool prefix) {
  const std::string text = context->getText();
  const bool inBothDialects =
      !notationOf(text, prefix).onBool.empty() || text == "==" || text == "!=";
  dialect_.infix = dialect_.infix || !inBothDialects;
  return {Symbol(text), spanOf(context)};
}

Expression ExpressionReader::prefixed(const std::vector<Grammar::PrefixOperatorContext*>& prefixes,
                                      Expression operand) {
  for (std::size_t index = prefixes.size(); index-- > 0;) {
    const Span span = spanOf(prefixes[index]).to(operand.span);
    operand = compound(Kind::Operation, span, std::move(operand));
    operand.name = symbol(prefixes[index], true);
  }
  return operand;
}

Expression ExpressionReader::operand(Grammar::Expression_closedContext* context) {
  Expression result = primary(context->expression_primary());
  const Span start = spanOf(context->expression_primary());
  for (auto* suffix : context->expression_suffix()) {
    const Span span = start.to(spanOf(suffix));
    result = compound(suffix->open != nullptr ? Kind::Application : Kind::Index, span,
                      std::move(result));
    for (Expression& argument : expressions(suffix->expression_list())) {
      addPart(result, std::move(argument));
    }
    checkLength(result.parts.size() - 1, span);
    for (auto* keyOrValue : suffix->expression()) {
      addPart(result, expression(keyOrValue));
    }
  }
  return prefixed(context->prefixOperator(), std::move(result));
}

Expression ExpressionReader::openOperand(Grammar::Expression_openContext* context) {
  return prefixed(context->prefixOperator(), openForm(context));
}

Expression ExpressionReader::openForm(Grammar::Expression_openContext* context) {
  if (auto* choice = context->conditionalExpression()) {
    return compound(Kind::Conditional, spanOf(choice), expression(choice->expression(0)),
                    expression(choice->expression(1)), expression(choice->expression(2)));
  }
  if (auto* have = context->haveExpression()) {
    dialect_.named = true;
    Expression result =
        bind(Kind::Have, have->binder(), expression(have->expression(1)), spanOf(have));
    addPart(result, expression(have->expression(0)));
    return result;
  }
  if (auto* lambda = context->functionLiteral()) {
    Expression result = expression(lambda->expression());
    const auto binders = lambda->binder();
    checkLength(binders.size(), spanOf(lambda));
    for (std::size_t index = binders.size(); index-- > 0;) {
      result = bind(Kind::Abstraction, binders[index], std::move(result), spanOf(lambda));
    }
    return result;
  }
  return quantifier(context->quantifier());
}

/// One quantifier per variable; the innermost has the triggers.
Expression ExpressionReader::quantifier(Grammar::QuantifierContext* context) {
  const Kind kind = context->kind->getText() == "forall" ? Kind::Forall : Kind::Exists;
  const auto binders = context->binder();
  checkLength(binders.size(), spanOf(context));
  Expression result =
      bind(kind, binders.back(), expression(context->expression()), spanOf(context));
  for (auto* trigger : context->trigger()) {
    std::vector<Expression> patterns = expressions(trigger->expression_list());
    result.triggerSizes.push_back(static_cast<std::uint32_t>(patterns.size()));
    for (Expression& pattern : patterns) {
      addPart(result, std::move(pattern));
    }
  }
  for (std::size_t index = binders.size() - 1; index-- > 0;) {
    result = bind(kind, binders[index], std::move(result), spanOf(context));
  }
  return result;
}

Expression ExpressionReader::bind(Kind kind, Grammar::BinderContext* binder, Expression body,
                                  Span span) {
  Expression result = compound(kind, span, std::move(body));
  result.name = name(binder->name());
  if (binder->type() != nullptr) {
    result.type = type(binder->type());
  }
  return result;
}

Expression ExpressionReader::primary(Grammar::Expression_primaryContext* context) {
  Expression result{Kind::Name, spanOf(context)};
  if (context->literal() != nullptr) {
    result.kind = Kind::Literal;
    result.literal = readLiteral(context->literal());
  } else if (context->name() != nullptr) {
    result.kind = context->old != nullptr ? Kind::Old : Kind::Name;
    result.name = name(context->name());
    dialect_.named = dialect_.named || isNamedOperator(result.name.text.text());
  } else if (context->expression() == nullptr) {
    result.name = {Symbol(context->getStart()->getText()), spanOf(context->getStart())};
    dialect_.named = dialect_.named || context->generic != nullptr;
  } else if (context->type() != nullptr) {
    result = compound(Kind::Annotation, spanOf(context), expression(context->expression()));
  } else {
    result = expression(context->expression());
    result.span = spanOf(context);
  }
  if (context->type() != nullptr) {
    result.type = type(context->type());
  }
  return result;
}

}  // namespace semlab::strata
