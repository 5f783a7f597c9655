#include "corerl/syntax/parser.hpp"

#include <typeinfo>

#include "corerl/syntax/constants.hpp"
#include "corerl/syntax/lexer.hpp"
#include "corerl/syntax/literals.hpp"
#include "corerl/term/text.hpp"
#include "grammars/corerl/CoreParser.h"

namespace semlab::corerl {
namespace {

using Core = grammar::CoreParser;
using CoreParse = Parse<FlatListLexer, Core>;

// A bare expression keeps shorter constant lists as cells, so that derivations show rule 3.6.
constexpr std::size_t kLongestUnfoldedList = 64;

/// Quicker than dynamic_cast, which matters at one call for each alternative of each node.
template <class Alternative>
Alternative* alternative(antlr4::ParserRuleContext* node) {
  return &typeid(*node) == &typeid(Alternative) ? static_cast<Alternative*>(node) : nullptr;
}

/// Skips `( ... -| [...] )` in the rules that hold themselves that way.
template <class Node>
Node* unannotated(Node* node) {
  while (auto* inner = node->template getRuleContext<Node>(0)) {
    node = inner;
  }
  return node;
}

bool hasAnnotation(Core::AnnotationContext* annotation, std::string_view atom) {
  return spanOf(annotation).text().find(atom) != std::string_view::npos;
}

/// Turns a parse tree into the nodes of a module.
class TreeBuilder {
 public:
  TreeBuilder(Module& module, CoreParse& parse) : module_(module), parse_(parse) {}

  void readModule(Core::ModuleContext* node) {
    module_.name = atomLiteral(spanOf(node->ATOM()), Escapes::Core).asAtom();
    for (auto* attribute : node->attribute()) {
      readAttribute(attribute);
    }
    module_.definitions = definitions(node->definition());
    module_.sortDefinitions();
    for (auto* exported : node->functionName()) {
      const FunctionName name = functionName(exported);
      const Definition* found = module_.find(name);
      if (found == nullptr) {
        reject(spanOf(exported), "`" + name.text() + "` is exported but not defined");
      }
      module_.definitions[static_cast<std::size_t>(found - module_.definitions.data())].isExported =
          true;
    }
  }

  void readBareExpression(Core::ExpressionContext* node) {
    module_.name = Symbol("expression");
    module_.isBareExpression = true;
    Expr* main = add(Fun{{}, expression(node)}, spanOf(node));
    module_.definitions.push_back({{Symbol("main")}, main->span, main, nullptr, true});
  }

  Expr* expression(Core::ExpressionContext* node) {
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

 private:
  /// Returns the line to go back to. erlc marks a call in a `let` only after its keyword.
  std::uint32_t enterLine(antlr4::ParserRuleContext* node) {
    const antlr4::Token* first = node->getStart();
    std::uint32_t marked = parse_.lexer().lineBefore(*first);
    if (marked == 0 && node->getStop() != first) {
      marked = parse_.lexer().lineBefore(*parse_.tokens().get(first->getTokenIndex() + 1));
    }
    return std::exchange(line_, marked != 0 ? marked : line_);
  }

  Expr* add(Expr::Form written, Span span, bool foldAnyway = false) {
    const bool folds = foldAnyway || !module_.isBareExpression;
    if (const Term value = folds ? constantOf(module_.constants, written) : Term::none();
        !value.isNone()) {
      written = Literal{value};
    }
    return &module_.exprs.emplace_back(Expr{std::move(written), span, line_});
  }

  Pattern* add(Pattern pattern) {
    if (const Term value = constantOf(module_.constants, pattern); !value.isNone()) {
      pattern.form = Literal{value};
    }
    return &module_.patterns.emplace_back(std::move(pattern));
  }

  void readAttribute(Core::AttributeContext* node) {
    const Term name = expression(node->expression(0))->constant();
    const Term value = expression(node->expression(1))->constant();
    if (!name.isAtom() || value.isNone()) {
      reject(spanOf(node), "an attribute must be an atom, `=` and a constant");
    }
    module_.attributes.push_back({name.asAtom(), value});
    if (name.asAtom().text() == "file" && module_.erlangFile.empty() && value.isCons() &&
        value.head().isTuple(2)) {
      try {
        module_.erlangFile = stringText(value.head()[0]);
      } catch (const ErlangError&) {
        reject(spanOf(node), "the attribute 'file' must name its file with a string");
      }
    }
  }

  template <class Node>
  static FunctionName nameIn(Node* node) {
    return {atomLiteral(spanOf(node->ATOM()), Escapes::Core).asAtom(),
            arityLiteral(spanOf(node->INTEGER()))};
  }

  static FunctionName functionName(Core::FunctionNameContext* node) {
    return nameIn(unannotated(node));
  }

  std::vector<Definition> definitions(const std::vector<Core::DefinitionContext*>& nodes) {
    std::vector<Definition> result;
    result.reserve(nodes.size());
    for (auto* node : nodes) {
      result.push_back({functionName(node->functionName()), spanOf(node->functionName()),
                        expression(node->expression())});
    }
    return result;
  }

  Binder* binder(antlr4::tree::TerminalNode* name) {
    return &module_.binders.emplace_back(Binder{Symbol(spanOf(name).text()), spanOf(name)});
  }

  Binders binders(const std::vector<Core::VariableContext*>& nodes) {
    Binders result;
    for (auto* node : nodes) {
      result.push_back(binder(unannotated(node)->VARIABLE()));
    }
    return result;
  }

  Exprs expressions(Core::ExpressionsContext* node) {
    Exprs result;
    for (auto* each : node != nullptr ? node->expression() : decltype(node->expression()){}) {
      result.push_back(expression(each));
    }
    return result;
  }

  Exprs arguments(Core::ArgumentsContext* node) { return expressions(node->expressions()); }

  Term literal(Core::LiteralContext* node) {
    const Span token = spanOf(node);
    switch (node->getStart()->getType()) {
      case Core::ATOM: return atomLiteral(token, Escapes::Core);
      case Core::INTEGER: return integerLiteral(module_.constants, token);
      case Core::FLOAT: return floatLiteral(module_.constants, token);
      case Core::CHARACTER: return characterLiteral(token, Escapes::Core);
      default: return makeString(module_.constants, quotedText(token, Escapes::Core));
    }
  }

  static void checkListLength(std::size_t unfolded, Span list) {
    if (unfolded > kMaxNesting) {
      reject(list,
             "a list that is not a constant may have at most " + counted(kMaxNesting, "cell"));
    }
  }

  Expr* list(Core::ListExpressionContext* node) {
    const Span span = spanOf(node);
    const Exprs heads = expressions(node->expressions());
    Expr* rest = node->expression() != nullptr ? expression(node->expression())
                                               : add(Literal{Term::nil()}, span);
    for (std::size_t i = heads.size(); i-- > 0;) {
      rest = add(Cons{heads[i], rest}, i == 0 ? span : heads[i]->span.to(span),
                 heads.size() > kLongestUnfoldedList);
      checkListLength(rest->constant().isNone() ? i : 0, span);
    }
    return rest;
  }

  Map map(Core::MapExpressionContext* node) {
    Map result;
    for (auto* annotated : node->pair()) {
      auto* pair = unannotated(annotated);
      result.pairs.push_back({expression(pair->expression(0)), expression(pair->expression(1)),
                              spanOf(pair->operation).text() == ":="});
    }
    result.base = node->expression() != nullptr ? expression(node->expression()) : nullptr;
    return result;
  }

  Binary binary(Core::BinaryExpressionContext* node) {
    Binary result;
    for (auto* annotated : node->segment()) {
      auto* segment = unannotated(annotated);
      Expr* value = expression(segment->expression());
      const Exprs given = arguments(segment->arguments());
      const SegmentType type = segmentTypeOf(given, spanOf(segment));
      result.segments.push_back({value, given.front(), type});
    }
    return result;
  }

  Literal external(Core::ExternalExpressionContext* node) {
    return {module_.constants.external(atomLiteral(spanOf(node->ATOM(0)), Escapes::Core),
                                       atomLiteral(spanOf(node->ATOM(1)), Escapes::Core),
                                       arityLiteral(spanOf(node->INTEGER())))};
  }

  Primop primop(Core::PrimopExpressionContext* node) {
    const Term name = expression(node->expression())->constant();
    if (!name.isAtom()) {
      reject(spanOf(node->expression()), "the name of a primop must be an atom");
    }
    return {name.asAtom(), arguments(node->arguments())};
  }

  Expr::Form form(Core::ExpressionContext* node) {
    if (auto* it = alternative<Core::LiteralExpressionContext>(node)) {
      return Literal{literal(it->literal())};
    }
    if (alternative<Core::VariableExpressionContext>(node) != nullptr) {
      return Variable{Symbol(spanOf(node).text())};
    }
    if (auto* it = alternative<Core::NameExpressionContext>(node)) {
      return FunctionReference{nameIn(it)};
    }
    if (auto* it = alternative<Core::ValuesExpressionContext>(node)) {
      return Values{expressions(it->expressions())};
    }
    if (auto* it = alternative<Core::TupleExpressionContext>(node)) {
      return Tuple{expressions(it->expressions())};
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

  Expr::Form controlForm(Core::ExpressionContext* node) {
    const auto part = [&](std::size_t index) {
      return expression(node->getRuleContext<Core::ExpressionContext>(index));
    };
    if (auto* it = alternative<Core::LetExpressionContext>(node)) {
      return Let{binders(it->variables()->variable()), part(0), part(1)};
    }
    if (auto* it = alternative<Core::CallExpressionContext>(node)) {
      return Call{part(0), part(1), arguments(it->arguments())};
    }
    if (auto* it = alternative<Core::ApplyExpressionContext>(node)) {
      return Apply{part(0), arguments(it->arguments())};
    }
    if (auto* it = alternative<Core::CaseExpressionContext>(node)) {
      return Case{part(0), clauses(it->clause())};
    }
    if (auto* it = alternative<Core::FunExpressionContext>(node)) {
      return Fun{binders(it->variable()), part(0)};
    }
    if (auto* it = alternative<Core::LetrecExpressionContext>(node)) {
      return Letrec{definitions(it->definition()), part(0)};
    }
    if (auto* it = alternative<Core::TryExpressionContext>(node)) {
      return Try{part(0), binders(it->variables(0)->variable()), part(1),
                 binders(it->variables(1)->variable()), part(2)};
    }
    if (auto* it = alternative<Core::ReceiveExpressionContext>(node)) {
      return Receive{clauses(it->clause()), part(0), part(1)};
    }
    if (alternative<Core::DoExpressionContext>(node) != nullptr) {
      return Sequence{part(0), part(1)};
    }
    return CatchExpr{part(0)};
  }

  std::vector<Clause> clauses(const std::vector<Core::ClauseContext*>& nodes) {
    std::vector<Clause> result;
    for (auto* annotated : nodes) {
      const std::uint32_t outerLine = enterLine(annotated);
      auto* node = unannotated(annotated);
      result.push_back(
          {node->pattern() != nullptr ? std::vector{pattern(node->pattern())}
                                      : patterns(node->patterns()),
           expression(node->expression(0)), expression(node->expression(1)), spanOf(node), line_,
           node != annotated && hasAnnotation(annotated->annotation(), "'compiler_generated'")});
      line_ = outerLine;
    }
    return result;
  }

  std::vector<Pattern*> patterns(Core::PatternsContext* node) {
    std::vector<Pattern*> result;
    for (auto* each : node != nullptr ? node->pattern() : decltype(node->pattern()){}) {
      result.push_back(pattern(each));
    }
    return result;
  }

  Pattern* pattern(Core::PatternContext* node) {
    const Span span = spanOf(node);
    if (auto* it = alternative<Core::VariablePatternContext>(node)) {
      return aliased(add({VariablePattern{binder(it->VARIABLE())}, span}), it->pattern());
    }
    if (auto* it = alternative<Core::LiteralPatternContext>(node)) {
      return add({Literal{literal(it->literal())}, span});
    }
    if (auto* it = alternative<Core::AnnotatedPatternContext>(node)) {
      return aliased(pattern(it->pattern(0)), it->pattern(1));
    }
    if (auto* it = alternative<Core::TuplePatternContext>(node)) {
      return add({TuplePattern{patterns(it->patterns())}, span});
    }
    if (auto* it = alternative<Core::ListPatternContext>(node)) {
      return listPattern(it);
    }
    if (auto* it = alternative<Core::MapPatternContext>(node)) {
      return add({mapPattern(it), span});
    }
    return add({binaryPattern(static_cast<Core::BinaryPatternContext*>(node)), span});
  }

  /// `left`, or `left = right` if there is a right side.
  Pattern* aliased(Pattern* left, Core::PatternContext* right) {
    if (right == nullptr) {
      return left;
    }
    if (left->as<VariablePattern>() == nullptr) {
      reject(left->span, "only a variable may stand before the `=` of an alias pattern");
    }
    return add({AliasPattern{left->as<VariablePattern>()->binder, pattern(right)},
                left->span.to(spanOf(right))});
  }

  Pattern* listPattern(Core::ListPatternContext* node) {
    const Span span = spanOf(node);
    const std::vector<Pattern*> heads = patterns(node->patterns());
    Pattern* rest =
        node->pattern() != nullptr ? pattern(node->pattern()) : add({Literal{Term::nil()}, span});
    for (std::size_t i = heads.size(); i-- > 0;) {
      rest = add({ConsPattern{heads[i], rest}, span});
      checkListLength(rest->as<Literal>() == nullptr ? i : 0, span);
    }
    return rest;
  }

  MapPattern mapPattern(Core::MapPatternContext* node) {
    MapPattern result;
    for (auto* annotated : node->keyPattern()) {
      auto* pair = unannotated(annotated);
      result.pairs.push_back({expression(pair->expression()), pattern(pair->pattern())});
    }
    return result;
  }

  BinaryPattern binaryPattern(Core::BinaryPatternContext* node) {
    BinaryPattern result;
    for (auto* annotated : node->segmentPattern()) {
      auto* segment = unannotated(annotated);
      const Exprs given = arguments(segment->arguments());
      const SegmentType type = segmentTypeOf(given, spanOf(segment));
      result.segments.push_back({pattern(segment->pattern()), given.front(), type});
    }
    return result;
  }

  Module& module_;
  CoreParse& parse_;
  std::uint32_t line_ = 0;
};

}  // namespace

std::unique_ptr<Module> parseModule(const SourceFile& file) {
  CoreParse parse(file);
  auto* tree = parse(&Core::file);
  auto module = std::make_unique<Module>();
  TreeBuilder builder(*module, parse);
  if (tree->module() != nullptr) {
    builder.readModule(unannotated(tree->module()));
  } else {
    builder.readBareExpression(tree->expression());
  }
  return module;
}

Expr* parseExpression(Module& module, Span text) {
  CoreParse parse(text);
  return TreeBuilder(module, parse).expression(parse(&Core::singleExpression)->expression());
}

}  // namespace semlab::corerl
