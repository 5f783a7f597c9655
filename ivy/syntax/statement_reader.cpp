#include <fmt/core.h>

#include "common/source/diagnostic.hpp"
#include "ivy/syntax/phrase_reader.hpp"

namespace semlab::ivy {
namespace {

using tree::Expression;
using tree::Statement;

Statement foreignStatement(Span span, std::string feature) {
  return {Statement::Form::Unsupported, span, std::move(feature)};
}

Statement otherStatement(Grammar::Statement_otherContext* context) {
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
      reportMissingSemicolon(parts.back().body.back(), spanOf(next->start));
    }
    parts.back().body.push_back(statement(next));
    separated = !needsSemicolon(next);
  }
  return parts;
}

// A misspelt keyword reads as a call without arguments.
void PhraseReader::reportMissingSemicolon(const Statement& last, Span next) const {
  const bool mayBeKeyword = last.form == Statement::Form::Call && last.span.line() == next.line();
  const std::string keyword = mayBeKeyword ? keywordMeantBy(last.span.text()) : "";
  if (keyword.empty()) {
    errors_.add(next, "expected `;` before this statement");
  } else {
    errors_.add(last.span, fmt::format("unknown keyword `{}`{}", last.span.text(), keyword));
  }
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
  return otherStatement(context->statement_other());
}

Statement PhraseReader::assignment(Grammar::AssignmentContext* context) const {
  Statement result{Statement::Form::Call, spanOf(context)};
  if (context->sign != nullptr && context->sign->getText() == "=") {
    errors_.add(spanOf(context->sign), "an assignment is written with `:=`");
  }
  Expression target = chain(context->expression_chain());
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
  for (auto* each : context->expression_chain()) {
    result.expressions.push_back(chain(each));
  }
  if (context->callee == nullptr && result.expressions.size() > 1) {
    reject(result.span, "expected `:=` and a call after these targets");
  }
  return result;
}

Statement PhraseReader::variable(Grammar::LocalVariableContext* context) const {
  Statement result{Statement::Form::Variable, spanOf(context)};
  result.locals.push_back(heading(context->declaration_heading()));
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
  if (condition->variableList() != nullptr) {
    for (const tree::Binder& binder : binders(condition->variableList())) {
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
  if (context->condition()->variableList() != nullptr) {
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
