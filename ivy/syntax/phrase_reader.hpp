#pragma once

// Heavy: for the parser's .cpp files only.

#include "common/parse/antlr.hpp"
#include "common/source/error_list.hpp"
#include "grammars/ivy/IvyParser.h"
#include "ivy/syntax/tree.hpp"

namespace semlab::ivy {

using Grammar = grammar::IvyParser;

/// Turns the parse trees of names, expressions and statements into syntax trees.
class PhraseReader {
 public:
  PhraseReader(Dialect dialect, ErrorList& errors) : dialect_(dialect), errors_(errors) {}

  Dialect dialect() const { return dialect_; }
  ErrorList& errors() const { return errors_; }

  /// The text of `context` without blanks; empty if it is absent.
  static tree::Name name(antlr4::ParserRuleContext* context);
  static tree::Name name(antlr4::Token* token);
  /// Without their arguments.
  static std::vector<tree::Name> names(Grammar::NameListContext* context);
  static tree::Name label(Grammar::LabelContext* context);
  static tree::Binder parameter(Grammar::ParameterContext* context);
  static std::vector<tree::Binder> parameters(Grammar::ParameterListContext* context);
  static tree::Heading heading(Grammar::Declaration_headingContext* context);

  tree::Expression expression(Grammar::ExpressionContext* context) const;
  tree::Statement statement(Grammar::StatementContext* context) const;
  tree::Statement block(Grammar::BlockContext* context) const;
  /// The parts of a block between its `...`s.
  std::vector<tree::Statement> blockParts(Grammar::BlockContext* context) const;

 private:
  class Grouping;

  static std::vector<tree::Binder> binders(Grammar::VariableListContext* context);
  std::vector<tree::Expression> expressions(Grammar::ExpressionListContext* context) const;
  tree::Expression member(Grammar::Expression_memberContext* context) const;
  tree::Expression chain(Grammar::Expression_chainContext* context) const;

  void reportMissingSemicolon(const tree::Statement& last, Span next) const;
  tree::Statement assignment(Grammar::AssignmentContext* context) const;
  tree::Statement call(Grammar::CallStatementContext* context) const;
  tree::Statement variable(Grammar::LocalVariableContext* context) const;
  tree::Statement assertion(Grammar::AssertionContext* context) const;
  tree::Statement conditional(Grammar::ConditionalContext* context) const;
  tree::Statement whileLoop(Grammar::WhileLoopContext* context) const;
  tree::Statement forLoop(Grammar::ForLoopContext* context) const;
  tree::Statement localBlock(Grammar::LocalBlockContext* context) const;

  Dialect dialect_;
  ErrorList& errors_;
};

}  // namespace semlab::ivy
