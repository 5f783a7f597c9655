#pragma once

// Heavy: for the parser's own files only.
#include "common/parse/antlr.hpp"
#include "grammars/strata/CoreParser.h"
#include "strata/syntax/tree.hpp"

namespace semlab::strata {

using Grammar = grammar::CoreParser;

/// Rejects a list of parameters, arguments, binders or members of a group that is past all reason.
void checkLength(std::size_t length, Span where);
/// Adds a part. A chain that the grammar reads in a loop still makes a tree as deep as it is long,
/// so the nesting limit is checked here.
void addPart(Expression& whole, Expression part);

/// Turns parse trees of expressions and types into syntax, noting which dialect they are in.
class ExpressionReader {
 public:
  explicit ExpressionReader(Dialect& dialect) : dialect_(dialect) {}

  static Name name(antlr4::ParserRuleContext* context);
  TypeSyntax type(Grammar::TypeContext* context);
  Expression expression(Grammar::ExpressionContext* context);
  /// `context` may be null.
  std::vector<Expression> expressions(Grammar::Expression_listContext* context);

 private:
  TypeSyntax simpleType(Grammar::Type_simpleContext* context);
  Expression operand(Grammar::Expression_closedContext* context);
  Expression openOperand(Grammar::Expression_openContext* context);
  Expression openForm(Grammar::Expression_openContext* context);
  Expression quantifier(Grammar::QuantifierContext* context);
  Expression bind(Expression::Kind kind, Grammar::BinderContext* binder, Expression body,
                  Span span);
  Expression primary(Grammar::Expression_primaryContext* context);
  Expression prefixed(const std::vector<Grammar::PrefixOperatorContext*>& prefixes,
                      Expression operand);
  Name symbol(antlr4::ParserRuleContext* context, bool prefix);

  Dialect& dialect_;
};

}  // namespace semlab::strata
