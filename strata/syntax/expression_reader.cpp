#include "strata/syntax/expression_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab::strata {
namespace {

using Kind = Expression::Kind;

template <class... Parts>
Expression compound(Kind kind, Span span, Parts&&... parts) {
  Expression result{kind, span};
  (result.parts.push_back(std::forward<Parts>(parts)), ...);
  return result;
}

/// A chain that the grammar reads in a loop still makes a tree as deep as it is long.
void checkChain(std::size_t length, Span span) {
  if (length > kMaxNesting) {
    reject(span, fmt::format("this expression is nested more than {} deep", kMaxNesting));
  }
}

/// Whether `name` is `bv8` or the like, followed by `suffix`.
bool startsWithWidth(std::string_view name, std::string_view suffix) {
  const std::size_t end = std::min(name.find_first_not_of("0123456789", 2), name.size());
  return name.starts_with("bv") && end > 2 && name.substr(end, 1) == suffix;
}

bool isNamedOperator(std::string_view name) {
  return name.starts_with("int.") || name.starts_with("real.") || name.starts_with("as_bv") ||
         name == "Sequence.select!" || startsWithWidth(name, ".");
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

Name ExpressionReader::name(antlr4::ParserRuleContext* context) {
  return {readIdentifier(spanOf(context)), spanOf(context)};
}

TypeSyntax ExpressionReader::type(Grammar::TypeContext* context) {
  const auto parts = context->typeApplication()->simpleType();
  TypeSyntax applied = simpleType(parts[0]);
  for (std::size_t index = 1; index < parts.size(); ++index) {
    applied.arguments.push_back(simpleType(parts[index]));
    applied.span = spanOf(context->typeApplication());
    dialect_.named = dialect_.named || applied.head.text.text() == "bv";
  }
  if (context->type() == nullptr) {
    return applied;
  }
  return {{Symbol("->"), spanOf(context)},
          {std::move(applied), type(context->type())},
          spanOf(context)};
}

TypeSyntax ExpressionReader::simpleType(Grammar::SimpleTypeContext* context) {
  if (context->name() == nullptr) {
    return type(context->type(0));
  }
  TypeSyntax result{name(context->name()), {}, spanOf(context)};
  dialect_.infix = dialect_.infix || startsWithWidth(result.head.text.text(), "");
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
  const auto operands = context->operand();
  const auto symbols = context->infixOperator();
  checkChain(symbols.size(), spanOf(context));
  Chain chain;
  for (std::size_t index = 0; index < operands.size(); ++index) {
    chain.addOperand(operand(operands[index]));
    if (index < symbols.size()) {
      chain.addSymbol(symbol(symbols[index], false));
    }
  }
  if (context->openOperand() != nullptr) {
    chain.addOperand(openOperand(context->openOperand()));
  }
  return chain.finish();
}

std::vector<Expression> ExpressionReader::expressions(Grammar::ExpressionsContext* context) {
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
  checkChain(prefixes.size(), operand.span);
  for (std::size_t index = prefixes.size(); index-- > 0;) {
    const Span span = spanOf(prefixes[index]).to(operand.span);
    operand = compound(Kind::Operation, span, std::move(operand));
    operand.name = symbol(prefixes[index], true);
  }
  return operand;
}

Expression ExpressionReader::operand(Grammar::OperandContext* context) {
  Expression result = primary(context->primary());
  const auto suffixes = context->suffix();
  checkChain(suffixes.size(), spanOf(context));
  for (auto* suffix : suffixes) {
    const Span span = spanOf(context->primary()).to(spanOf(suffix));
    result = compound(suffix->open != nullptr ? Kind::Application : Kind::Index, span,
                      std::move(result));
    for (Expression& argument : expressions(suffix->expressions())) {
      result.parts.push_back(std::move(argument));
    }
    for (auto* keyOrValue : suffix->expression()) {
      result.parts.push_back(expression(keyOrValue));
    }
  }
  return prefixed(context->prefixOperator(), std::move(result));
}

Expression ExpressionReader::openOperand(Grammar::OpenOperandContext* context) {
  return prefixed(context->prefixOperator(), openForm(context));
}

Expression ExpressionReader::openForm(Grammar::OpenOperandContext* context) {
  if (auto* choice = context->ifThenElse()) {
    return compound(Kind::Conditional, spanOf(choice), expression(choice->expression(0)),
                    expression(choice->expression(1)), expression(choice->expression(2)));
  }
  if (auto* have = context->have()) {
    dialect_.named = true;
    Expression result =
        bind(Kind::Have, have->binder(), expression(have->expression(1)), spanOf(have));
    result.parts.push_back(expression(have->expression(0)));
    return result;
  }
  if (auto* lambda = context->lambda()) {
    Expression result = expression(lambda->expression());
    const auto binders = lambda->binder();
    checkChain(binders.size(), spanOf(lambda));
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
  checkChain(binders.size(), spanOf(context));
  Expression result =
      bind(kind, binders.back(), expression(context->expression()), spanOf(context));
  for (auto* trigger : context->trigger()) {
    std::vector<Expression> patterns = expressions(trigger->expressions());
    result.triggerSizes.push_back(static_cast<std::uint32_t>(patterns.size()));
    std::move(patterns.begin(), patterns.end(), std::back_inserter(result.parts));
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

Expression ExpressionReader::primary(Grammar::PrimaryContext* context) {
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
