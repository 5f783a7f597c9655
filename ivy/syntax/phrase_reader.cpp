#include "ivy/syntax/phrase_reader.hpp"

#include <fmt/core.h>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

using tree::Expression;
using tree::Statement;

/// How tightly the operators bind, loosest first.
enum class Level { Any, Arrow, Or, And, Not, Comparison, Unequal, Conditional, Sum, Product, Atom };

Level levelOf(std::string_view symbol) {
  if (symbol == "->" || symbol == "<->" || symbol.starts_with("when")) {
    return Level::Arrow;
  }
  if (symbol == "|" || symbol == "&") {
    return symbol == "|" ? Level::Or : Level::And;
  }
  if (symbol == "~=" || symbol == "if") {
    return symbol == "if" ? Level::Conditional : Level::Unequal;
  }
  if (symbol == "+" || symbol == "-" || symbol == "::") {
    return Level::Sum;
  }
  return symbol == "*" || symbol == "/" ? Level::Product : Level::Comparison;
}

Level above(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

/// What to call an operator that semlab does not support; empty for the others.
std::string_view foreignFeature(std::string_view symbol) {
  if (symbol == "*>" || symbol == "isa") {
    return "a variant type";
  }
  if (symbol == "::") {
    return "concatenation of bit vectors";
  }
  const bool temporal = symbol == "globally" || symbol == "eventually" || symbol == "□" ||
                        symbol == "◇" || symbol == "$" || symbol.starts_with("when");
  return temporal ? tree::kTemporalFeature : "";
}

Expression around(Expression::Form form, Span span, std::string text, Expression operand) {
  Expression result{form, span, std::move(text)};
  result.operands.push_back(std::move(operand));
  return result;
}

Statement foreignStatement(Span span, std::string feature) {
  return {Statement::Form::Unsupported, span, std::move(feature)};
}

Statement otherStatement(Grammar::OtherStatementContext* context) {
  const std::string word = context->kind->getText();
  if (word == "skip" || word == "debug") {
    return {Statement::Form::Block, spanOf(context)};
  }
  return foreignStatement(spanOf(context->kind), context->NATIVE_CODE() != nullptr
                                                     ? "native code"
                                                     : fmt::format("the statement `{}`", word));
}

bool needsSemicolon(Grammar::StatementContext* context) {
  return context->stop->getText() != "}" && context->stop->getType() != Grammar::NATIVE_CODE;
}

}  // namespace

/// Groups a flat row of operands and operators by precedence climbing.
class PhraseReader::Grouping {
 public:
  Grouping(const PhraseReader& reader, Grammar::ExpressionContext* context)
      : reader_(reader), operands_(context->operand()), infixes_(context->infix()) {}

  Expression climb(Level least) {
    const std::size_t outside = depth_;
    Expression left = operand();
    while (next_ < operands_.size()) {
      Grammar::InfixContext* infix = infixes_[next_ - 1];
      const std::string symbol = infix->start->getText();
      const Level level = levelOf(symbol);
      if (level < least) {
        break;
      }
      const bool toTheRight = level == Level::Arrow && reader_.dialect_.minor < 7;
      Expression right = climb(toTheRight ? level : above(level));
      left = combine(std::move(left), infix, std::move(right));
    }
    depth_ = outside;
    return left;
  }

 private:
  void deepen(Span span) {
    if (++depth_ > kMaxNesting) {
      reject(span, fmt::format("this expression is nested more than {} deep", kMaxNesting));
    }
  }

  Expression combine(Expression left, Grammar::InfixContext* infix, Expression right) {
    const std::string symbol = infix->start->getText();
    const Span span = left.span.to(right.span);
    if (const std::string_view feature = foreignFeature(symbol); !feature.empty()) {
      return {Expression::Form::Unsupported, span, std::string(feature)};
    }
    const bool extends = (symbol == "&" || symbol == "|") && left.form == Expression::Form::Infix &&
                         left.text == symbol;
    if (!extends) {
      deepen(span);
      left = around(Expression::Form::Infix, span, symbol, std::move(left));
    }
    if (infix->expression() != nullptr) {
      left.form = Expression::Form::Conditional;
      left.operands.push_back(reader_.expression(infix->expression()));
    }
    left.span = span;
    left.operands.push_back(std::move(right));
    return left;
  }

  Expression operand() {
    Grammar::OperandContext* context = operands_[next_];
    deepen(spanOf(context));
    if (auto* prefix = dynamic_cast<Grammar::PrefixContext*>(context->children[prefixesRead_])) {
      ++prefixesRead_;
      return prefixed(prefix);
    }
    prefixesRead_ = 0;
    ++next_;
    Expression result = context->chain() != nullptr
                            ? reader_.chain(context->chain())
                            : Expression{Expression::Form::Choice, spanOf(context)};
    if (context->name() == nullptr) {
      return result;
    }
    const Span span = result.span.to(spanOf(context->name()));
    return around(Expression::Form::Annotated, span, context->name()->getText(), std::move(result));
  }

  Expression prefixed(Grammar::PrefixContext* prefix) {
    const std::string word = prefix->kind->getText();
    const bool tight = word == "old" || word == "call";
    Expression body = climb(tight ? Level::Atom : word == "~" ? above(Level::Not) : Level::Any);
    const Span span = spanOf(prefix).to(body.span);
    if (const std::string_view feature = foreignFeature(word); !feature.empty()) {
      return {Expression::Form::Unsupported, span, std::string(feature)};
    }
    Expression result = around(Expression::Form::Prefix, span, word, std::move(body));
    if (prefix->binders() != nullptr) {
      result.form = Expression::Form::Quantifier;
      result.binders = binders(prefix->binders());
    }
    return result;
  }

  const PhraseReader& reader_;
  std::vector<Grammar::OperandContext*> operands_;
  std::vector<Grammar::InfixContext*> infixes_;
  std::size_t next_ = 0;
  std::size_t prefixesRead_ = 0;
  std::size_t depth_ = 0;
};

tree::Name PhraseReader::name(antlr4::ParserRuleContext* context) {
  return context == nullptr ? tree::Name{} : tree::Name{context->getText(), spanOf(context)};
}

tree::Name PhraseReader::name(antlr4::Token* token) {
  return token == nullptr ? tree::Name{} : tree::Name{token->getText(), spanOf(token)};
}

std::vector<tree::Name> PhraseReader::names(Grammar::ReferencesContext* context) {
  std::vector<tree::Name> result;
  for (auto* each : context != nullptr ? context->chain() : std::vector<Grammar::ChainContext*>()) {
    if (each->constant != nullptr || each->expressions() != nullptr) {
      reject(spanOf(each), "expected a name");
    }
    tree::Name& whole = result.emplace_back(tree::Name{"", spanOf(each)});
    for (auto* part : each->member()) {
      whole.text += (whole.empty() ? "" : ".") + part->word()->getText();
    }
  }
  return result;
}

tree::Name PhraseReader::label(Grammar::LabelContext* context) {
  return context == nullptr ? tree::Name{} : name(context->literal());
}

tree::Binder PhraseReader::parameter(Grammar::ParameterContext* context) {
  return {context->variable != nullptr ? name(context->variable)
                                       : name(context->VARIABLE()->getSymbol()),
          name(context->type)};
}

std::vector<tree::Binder> PhraseReader::parameters(Grammar::ParametersContext* context) {
  std::vector<tree::Binder> result;
  if (context != nullptr) {
    for (auto* each : context->parameter()) {
      result.push_back(parameter(each));
    }
  }
  return result;
}

std::vector<tree::Binder> PhraseReader::binders(Grammar::BindersContext* context) {
  std::vector<tree::Binder> result = parameters(context->parameters());
  for (auto* each : context->binder()) {
    result.push_back({name(each->variable), name(each->type)});
  }
  return result;
}

tree::Heading PhraseReader::heading(Grammar::HeadingContext* context) {
  if (context->binaryOperator() != nullptr) {
    return {name(context->binaryOperator()),
            {parameter(context->parameter(0)), parameter(context->parameter(1))},
            name(context->type)};
  }
  return {context->NUMERAL() != nullptr ? name(context->start) : name(context->name(0)),
          parameters(context->parameters()), name(context->type)};
}

Expression PhraseReader::expression(Grammar::ExpressionContext* context) const {
  return Grouping(*this, context).climb(Level::Any);
}

std::vector<Expression> PhraseReader::expressions(Grammar::ExpressionsContext* context) const {
  std::vector<Expression> result;
  if (context != nullptr) {
    for (auto* each : context->expression()) {
      result.push_back(expression(each));
    }
  }
  return result;
}

Expression PhraseReader::member(Grammar::MemberContext* context) const {
  return {Expression::Form::Member, spanOf(context), context->word()->getText(),
          expressions(context->expressions())};
}

Expression PhraseReader::chain(Grammar::ChainContext* context) const {
  std::vector<Expression> links;
  if (antlr4::Token* constant = context->constant) {
    const std::size_t type = constant->getType();
    const bool numeral = type == Grammar::NUMERAL || type == Grammar::STRING;
    links.push_back({type == Grammar::VARIABLE ? Expression::Form::Variable
                     : numeral                 ? Expression::Form::Numeral
                                               : Expression::Form::Boolean,
                     spanOf(constant), constant->getText()});
  } else if (context->expressions() != nullptr) {
    std::vector<Expression> items = expressions(context->expressions());
    links.push_back(items.size() == 1
                        ? std::move(items[0])
                        : Expression{Expression::Form::Tuple, {}, "", std::move(items)});
    links.back().span = spanOf(context);
  }
  for (auto* each : context->member()) {
    links.push_back(member(each));
  }
  if (links.size() == 1) {
    return std::move(links[0]);
  }
  return {Expression::Form::Chain, spanOf(context), "", std::move(links)};
}

std::vector<Statement> PhraseReader::blockParts(Grammar::BlockContext* context) const {
  std::vector<Statement> parts(1, {Statement::Form::Block, spanOf(context)});
  bool separated = true;
  for (antlr4::tree::ParseTree* child : context->children) {
    auto* next = dynamic_cast<Grammar::StatementContext*>(child);
    if (next == nullptr) {
      separated = true;
      if (child->getText() == "...") {
        parts.push_back({Statement::Form::Block, spanOf(context)});
      }
      continue;
    }
    if (!separated) {
      reject(spanOf(next->start), "expected `;` before this statement");
    }
    parts.back().body.push_back(statement(next));
    separated = !needsSemicolon(next);
  }
  return parts;
}

Statement PhraseReader::block(Grammar::BlockContext* context) const {
  std::vector<Statement> parts = blockParts(context);
  if (parts.size() > 1) {
    reject(spanOf(context), "only an `around` monitor has a `...` in its body");
  }
  return std::move(parts[0]);
}

Statement PhraseReader::statement(Grammar::StatementContext* context) const {
  if (auto* found = context->assignment()) {
    return assignment(found);
  }
  if (auto* found = context->callStatement()) {
    return call(found);
  }
  if (auto* found = context->localVariable()) {
    return variable(found);
  }
  if (auto* found = context->assertion()) {
    return assertion(found);
  }
  if (auto* found = context->block()) {
    return block(found);
  }
  if (auto* found = context->conditional()) {
    return conditional(found);
  }
  if (auto* found = context->whileLoop()) {
    return whileLoop(found);
  }
  if (auto* found = context->forLoop()) {
    return forLoop(found);
  }
  if (auto* found = context->localBlock()) {
    return localBlock(found);
  }
  return otherStatement(context->otherStatement());
}

Statement PhraseReader::assignment(Grammar::AssignmentContext* context) const {
  Statement result{Statement::Form::Call, spanOf(context)};
  Expression target = chain(context->chain());
  if (target.form == Expression::Form::Tuple && context->expression() != nullptr) {
    result.expressions = std::move(target.operands);
  } else {
    result.form = context->expression() != nullptr ? Statement::Form::Assign : result.form;
    result.expressions.push_back(std::move(target));
  }
  if (context->expression() != nullptr) {
    result.expressions.push_back(expression(context->expression()));
  }
  return result;
}

Statement PhraseReader::call(Grammar::CallStatementContext* context) const {
  Statement result{Statement::Form::Call, spanOf(context)};
  for (auto* each : context->chain()) {
    result.expressions.push_back(chain(each));
  }
  if (context->callee == nullptr && result.expressions.size() > 1) {
    reject(result.span, "expected `:=` and a call after these targets");
  }
  return result;
}

Statement PhraseReader::variable(Grammar::LocalVariableContext* context) const {
  Statement result{Statement::Form::Variable, spanOf(context)};
  result.locals.push_back(heading(context->heading()));
  if (context->expression() != nullptr) {
    result.expressions.push_back(expression(context->expression()));
  }
  return result;
}

Statement PhraseReader::assertion(Grammar::AssertionContext* context) const {
  if (context->isUnprovable != nullptr) {
    // Ivy neither checks nor assumes it.
    return {Statement::Form::Block, spanOf(context)};
  }
  return {.form = Statement::Form::Assertion,
          .span = spanOf(context->kind).to(spanOf(context->expression())),
          .keyword = context->kind->getText(),
          .label = label(context->label()),
          .expressions = {expression(context->expression())},
          .hasProof = context->proof() != nullptr};
}

Statement PhraseReader::conditional(Grammar::ConditionalContext* context) const {
  Grammar::ConditionContext* condition = context->condition();
  Statement result{Statement::Form::If, spanOf(context), name(condition->extreme).text};
  if (condition->binders() != nullptr) {
    for (const tree::Binder& binder : binders(condition->binders())) {
      result.locals.push_back({binder.name, {}, binder.type});
    }
  }
  for (auto* each : condition->expression()) {
    result.expressions.push_back(expression(each));
  }
  result.body.push_back(block(context->block()));
  if (context->statement() != nullptr) {
    result.body.push_back(statement(context->statement()));
  }
  return result;
}

Statement PhraseReader::whileLoop(Grammar::WhileLoopContext* context) const {
  if (context->condition()->binders() != nullptr) {
    return foreignStatement(spanOf(context->condition()), "`while some`");
  }
  Statement result{Statement::Form::While, spanOf(context)};
  result.expressions.push_back(expression(context->condition()->expression(0)));
  result.body.push_back(block(context->block()));
  for (auto* each : context->loopInvariant()) {
    result.body.push_back({.form = Statement::Form::Assertion,
                           .span = spanOf(each),
                           .keyword = "invariant",
                           .label = label(each->label()),
                           .expressions = {expression(each->expression())},
                           .hasProof = each->proof() != nullptr});
  }
  if (auto* rank = context->decreases()) {
    result.body.push_back({.form = Statement::Form::Assertion,
                           .span = spanOf(rank),
                           .keyword = "decreases",
                           .expressions = {expression(rank->expression())}});
  }
  return result;
}

Statement PhraseReader::forLoop(Grammar::ForLoopContext* context) const {
  if (context->parameter().size() > 1) {
    return foreignStatement(spanOf(context->start), "`for` over a container");
  }
  tree::Binder binder = parameter(context->parameter(0));
  if (context->expression() != nullptr) {
    binder.type = name(context->expression());
  }
  if (!dialect_.fragment || binder.type.empty() || !context->loopInvariant().empty() ||
      context->decreases() != nullptr) {
    reject(spanOf(context->start), dialect_.fragment
                                       ? "expected `for x in t { … }` or `for x:t { … }`"
                                       : "only the paper's fragment has `for` over a type");
  }
  Statement result{Statement::Form::For, spanOf(context)};
  result.locals.push_back({binder.name, {}, binder.type});
  result.body.push_back(block(context->block()));
  return result;
}

Statement PhraseReader::localBlock(Grammar::LocalBlockContext* context) const {
  Statement result{Statement::Form::Local, spanOf(context)};
  for (auto* each : context->parameter()) {
    const tree::Binder binder = parameter(each);
    result.locals.push_back({binder.name, {}, binder.type});
  }
  result.body.push_back(block(context->block()));
  return result;
}

}  // namespace semlab::ivy
