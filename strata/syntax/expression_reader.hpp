#pragma once

// Heavy: for the parser's own files only.
#include "common/parse/antlr.hpp"
#include "grammars/strata/CoreParser.h"
#include "strata/syntax/tree.hpp"

namespace semlab::strata {

using Grammar = grammar::CoreParser;

/// Turns parse trees of expressions and types into syntax, noting which dialect they are in.
class ExpressionReader {
 public:
  explicit ExpressionReader(Dialect& dialect) : dialect_(dialect) {}

  static Name name(antlr4::ParserRuleContext* context);
  TypeSyntax type(Grammar::TypeContext* context);
  Expression expression(Grammar::ExpressionContext* context);
  /// `context` may be null.
  std::vector<Expression> expressions(Grammar::ExpressionsContext* context);

 private:
  TypeSyntax simpleType(Grammar::SimpleTypeContext* context);
  Expression operand(Grammar::OperandContext* context);
  Expression openOperand(Grammar::OpenOperandContext* context);
  Expression openForm(Grammar::OpenOperandContext* context);
  Expression quantifier(Grammar::QuantifierContext* context);
  Expression bind(Expression::Kind kind, Grammar::BinderContext* binder, Expression body,
                  Span span);
  Expression primary(Grammar::PrimaryContext* context);
  Expression prefixed(const std::vector<Grammar::PrefixOperatorContext*>& prefixes,
                      Expression operand);
  Name symbol(antlr4::ParserRuleContext* context, bool prefix);

  Dialect& dialect_;
};

}  // namespace semlab::strata
