#include "ivy/syntax/phrase_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

using tree::Expression;

/// How tightly the operators bind, loosest first.
enum class Level {
  Any,
  Arrow,
  Or,
  And,
  Not,
  Comparison,
  Unequal,
  Conditional,
  Sum,
  Difference,
  Product,
  Quotient,
  Atom
};

Level levelOf(std::string_view symbol, Dialect dialect) {
  if (dialect.minor < 7 && (symbol == "-" || symbol == "/")) {
    return symbol == "-" ? Level::Difference : Level::Quotient;
  }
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

/// The grammar reads operators, members and binders as flat lists, which the limit on the parse
/// tree does not see.
void refuseDepth(std::size_t levels, Span span) {
  if (levels > kMaxNesting) {
    reject(span, fmt::format("this expression is nested more than {} levels deep", kMaxNesting));
  }
}

tree::Name shortEnough(tree::Name name) {
  if (name.text.size() > tree::kMaxNameLength) {
    reject(name.span, fmt::format("this name is longer than {} characters", tree::kMaxNameLength));
  }
  return name;
}

/// Puts `operand` so many levels below `parent`.
void adopt(Expression& parent, Expression operand, std::size_t levels = 1) {
  parent.height = std::max(parent.height, operand.height + levels);
  refuseDepth(parent.height, operand.span);
  parent.operands.push_back(std::move(operand));
}

Expression around(Expression parent, Expression operand) {
  const std::size_t levels = std::max<std::size_t>(parent.binders.size(), 1);
  adopt(parent, std::move(operand), levels);
  return parent;
}

Expression aroundAll(Expression parent, std::vector<Expression> operands, std::size_t levels = 1) {
  parent.operands.reserve(operands.size());
  for (Expression& operand : operands) {
    adopt(parent, std::move(operand), levels);
  }
  return parent;
}

}  // namespace

/// Groups a flat row of operands and operators by precedence climbing.
class PhraseReader::Grouping {
 public:
  Grouping(const PhraseReader& reader, Grammar::ExpressionContext* context)
      : reader_(reader), operands_(context->operand()), infixes_(context->infix()) {}

  Expression climb(Level least) {
    refuseDepth(++depth_, spanOf(operands_[next_]));
    Expression left = operand();
    while (next_ < operands_.size()) {
      Grammar::InfixContext* infix = infixes_[next_ - 1];
      const std::string symbol = infix->start->getText();
      const Level level = levelOf(symbol, reader_.dialect_);
      if (level < least) {
        break;
      }
      const bool toTheRight = level == Level::Arrow && reader_.dialect_.minor < 7;
      Expression right = climb(toTheRight ? level : above(level));
      left = combine(std::move(left), infix, std::move(right));
    }
    --depth_;
    return left;
  }

 private:
  Expression combine(Expression left, Grammar::InfixContext* infix, Expression right) {
    const std::string symbol = infix->start->getText();
    const Span span = left.span.to(right.span);
    if (const std::string_view feature = foreignFeature(symbol); !feature.empty()) {
      return {Expression::Form::Unsupported, span, std::string(feature)};
    }
    const bool extends = (symbol == "&" || symbol == "|") && left.form == Expression::Form::Infix &&
                         left.text == symbol;
    if (!extends) {
      left = around({Expression::Form::Infix, span, symbol}, std::move(left));
    }
    if (infix->expression() != nullptr) {
      left.form = Expression::Form::Conditional;
      adopt(left, reader_.expression(infix->expression()));
    }
    left.span = span;
    adopt(left, std::move(right));
    return left;
  }

  Expression operand() {
    Grammar::OperandContext* context = operands_[next_];
    if (auto* prefix = dynamic_cast<Grammar::PrefixContext*>(context->children[prefixesRead_])) {
      ++prefixesRead_;
      return prefixed(prefix);
    }
    prefixesRead_ = 0;
    ++next_;
    Expression result = context->expression_chain() != nullptr
                            ? reader_.chain(context->expression_chain())
                            : Expression{Expression::Form::Choice, spanOf(context)};
    if (context->name() == nullptr) {
      return result;
    }
    const Span span = result.span.to(spanOf(context->name()));
    return around({Expression::Form::Annotated, span, name(context->name()).text},
                  std::move(result));
  }

  Expression prefixed(Grammar::PrefixContext* prefix) {
    const std::string word = prefix->kind->getText();
    const bool tight = word == "old" || word == "call";
    Expression body = climb(tight ? Level::Atom : word == "~" ? above(Level::Not) : Level::Any);
    const Span span = spanOf(prefix).to(body.span);
    if (const std::string_view feature = foreignFeature(word); !feature.empty()) {
      return {Expression::Form::Unsupported, span, std::string(feature)};
    }
    if (prefix->variableList() == nullptr) {
      return around({Expression::Form::Prefix, span, word}, std::move(body));
    }
    return around({Expression::Form::Quantifier, span, word, {}, binders(prefix->variableList())},
                  std::move(body));
  }

  const PhraseReader& reader_;
  std::vector<Grammar::OperandContext*> operands_;
  std::vector<Grammar::InfixContext*> infixes_;
  std::size_t next_ = 0;
  std::size_t prefixesRead_ = 0;
  std::size_t depth_ = 0;
};

tree::Name PhraseReader::name(antlr4::ParserRuleContext* context) {
  return context == nullptr ? tree::Name{} : shortEnough({context->getText(), spanOf(context)});
}

tree::Name PhraseReader::name(antlr4::Token* token) {
  return token == nullptr ? tree::Name{} : tree::Name{token->getText(), spanOf(token)};
}

std::vector<tree::Name> PhraseReader::names(Grammar::NameListContext* context) {
  std::vector<tree::Name> result;
  for (auto* each : context != nullptr ? context->expression_chain()
                                       : std::vector<Grammar::Expression_chainContext*>()) {
    if (each->constant != nullptr || each->expressionList() != nullptr) {
      reject(spanOf(each), "expected a name");
    }
    tree::Name whole{"", spanOf(each)};
    for (auto* part : each->expression_member()) {
      whole.text += (whole.empty() ? "" : ".") + part->name_part()->getText();
    }
    result.push_back(shortEnough(std::move(whole)));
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

std::vector<tree::Binder> PhraseReader::parameters(Grammar::ParameterListContext* context) {
  std::vector<tree::Binder> result;
  if (context != nullptr) {
    for (auto* each : context->parameter()) {
      result.push_back(parameter(each));
    }
  }
  if (result.size() > tree::kMaxVariables) {
    reject(spanOf(context->start),
           fmt::format("this list has more than {} parameters", tree::kMaxVariables));
  }
  return result;
}

std::vector<tree::Binder> PhraseReader::binders(Grammar::VariableListContext* context) {
  std::vector<tree::Binder> result = parameters(context->parameterList());
  for (auto* each : context->binder()) {
    result.push_back({name(each->variable), name(each->type)});
  }
  refuseDepth(result.size(), spanOf(context->start));
  return result;
}

tree::Heading PhraseReader::heading(Grammar::Declaration_headingContext* context) {
  if (context->binaryOperator() != nullptr) {
    return {name(context->binaryOperator()),
            {parameter(context->parameter(0)), parameter(context->parameter(1))},
            name(context->type)};
  }
  return {context->NUMERAL() != nullptr ? name(context->start) : name(context->name(0)),
          parameters(context->parameterList()), name(context->type)};
}

Expression PhraseReader::expression(Grammar::ExpressionContext* context) const {
  return Grouping(*this, context).climb(Level::Any);
}

std::vector<Expression> PhraseReader::expressions(Grammar::ExpressionListContext* context) const {
  std::vector<Expression> result;
  if (context != nullptr) {
    for (auto* each : context->expression()) {
      result.push_back(expression(each));
    }
  }
  return result;
}

Expression PhraseReader::member(Grammar::Expression_memberContext* context) const {
  return aroundAll({Expression::Form::Member, spanOf(context), context->name_part()->getText()},
                   expressions(context->expressionList()));
}

Expression PhraseReader::chain(Grammar::Expression_chainContext* context) const {
  if (context->stop->getType() == Grammar::BIT_RANGE) {
    return {Expression::Form::Unsupported, spanOf(context), "a range of bits"};
  }
  std::vector<Expression> links;
  if (antlr4::Token* constant = context->constant) {
    const std::size_t type = constant->getType();
    const bool numeral = type == Grammar::NUMERAL || type == Grammar::STRING;
    links.push_back({type == Grammar::VARIABLE ? Expression::Form::Variable
                     : numeral                 ? Expression::Form::Numeral
                                               : Expression::Form::Boolean,
                     spanOf(constant), constant->getText()});
  } else if (context->expressionList() != nullptr) {
    std::vector<Expression> items = expressions(context->expressionList());
    links.push_back(items.size() == 1 ? std::move(items[0])
                                      : aroundAll({Expression::Form::Tuple}, std::move(items)));
    links.back().span = spanOf(context);
  }
  for (auto* each : context->expression_member()) {
    links.push_back(member(each));
  }
  if (links.size() == 1) {
    return std::move(links[0]);
  }
  const std::size_t levels = links.size();
  return aroundAll({Expression::Form::Chain, spanOf(context)}, std::move(links), levels);
}

}  // namespace semlab::ivy
