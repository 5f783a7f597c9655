#pragma once

// Heavy: include this from the parser's .cpp files only.
#include <algorithm>
#include <cstdint>
#include <typeinfo>
#include <vector>

#include "corerl/syntax/core_parse.hpp"
#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// Turns a parse tree into the nodes of a module.
class TreeBuilder {
 public:
  TreeBuilder(Module& module, CoreParse& parse) : module_(module), parse_(parse) {}

  void readModule(Core::ModuleContext* annotated);
  void readBareExpression(Core::ExpressionContext* node);
  Expr* expression(Core::ExpressionContext* node);

 private:
  /// Quicker than dynamic_cast, which matters at one call for each alternative of each node.
  template <class Alternative>
  static Alternative* alternative(antlr4::ParserRuleContext* node) {
    return &typeid(*node) == &typeid(Alternative) ? static_cast<Alternative*>(node) : nullptr;
  }

  /// Skips `( ... -| [...] )` in the rules that hold themselves that way.
  template <class Node>
  static Node* unannotated(Node* node) {
    while (auto* inner = node->template getRuleContext<Node>(0)) {
      node = inner;
    }
    return node;
  }

  /// Gives the heads of a list back those that the lexer kept from the parser.
  template <class Node, class MakeNode>
  void restoreLiterals(antlr4::ParserRuleContext* list, std::vector<Node*>& heads, MakeNode make) {
    std::vector<Node*> restored;
    for (const auto& [type, span] : parse_.lexer().setAside(*list->getStart())) {
      restored.push_back(make(literal(type, span), span));
    }
    heads.insert(
        heads.begin() + std::min<std::ptrdiff_t>(std::ssize(heads), FlatListLexer::kLiteralsParsed),
        restored.begin(), restored.end());
  }

  // Modules, and what expressions and patterns share: builder.cpp.
  void readAttribute(Core::AttributeContext* node);
  void readExport(Core::FunctionNameContext* node);
  Definition definition(Core::DefinitionContext* node);
  static FunctionName functionName(Core::FunctionNameContext* annotated);
  static FunctionName functionName(antlr4::tree::TerminalNode* atom,
                                   antlr4::tree::TerminalNode* arity);
  Binder* binder(antlr4::tree::TerminalNode* name);
  Binders binders(const std::vector<Core::VariableContext*>& nodes);
  Literal literal(std::size_t type, Span token);
  Literal literal(Core::LiteralContext* node);
  std::uint32_t enterLine(antlr4::ParserRuleContext* node);
  static bool hasAnnotation(Core::AnnotationContext* annotation, std::string_view atom);
  static void checkListLength(std::size_t unfolded, Span list);

  // builder_expressions.cpp
  Expr* add(Expr::Form written, Span span);
  Exprs expressions(Core::Expression_listContext* node);
  Exprs arguments(Core::ArgumentListContext* node);
  std::vector<Definition> definitions(const std::vector<Core::DefinitionContext*>& nodes);
  Expr* list(Core::ListExpressionContext* node);
  Map map(Core::MapExpressionContext* node);
  Binary binary(Core::BinaryExpressionContext* node);
  Literal external(Core::ExternalExpressionContext* node);
  Primop primop(Core::PrimopExpressionContext* node);
  Expr::Form form(Core::ExpressionContext* node);
  Expr::Form controlForm(Core::ExpressionContext* node);

  // builder_patterns.cpp
  Pattern* add(Pattern pattern);
  std::vector<Clause> clauses(const std::vector<Core::ClauseContext*>& nodes);
  std::vector<Pattern*> patterns(Core::Pattern_listContext* node);
  Pattern* pattern(Core::PatternContext* node);
  Pattern* aliased(Pattern* left, Core::PatternContext* right);
  Pattern* listPattern(Core::ListPatternContext* node);
  MapPattern mapPattern(Core::MapPatternContext* node);
  BinaryPattern binaryPattern(Core::BinaryPatternContext* node);

  Module& module_;
  CoreParse& parse_;
  std::uint32_t line_ = 0;
  bool inLongList_ = false;  // Then constants are folded in a bare expression too.
};

}  // namespace semlab::corerl
