#include <fmt/core.h>

#include "strata/syntax/declaration_reader.hpp"

namespace semlab::strata {
namespace {

/// Each key of `m[i][j] := e` repeats those before it.
constexpr std::size_t kMostKeys = 100;

}  // namespace

Labelled DeclarationReader::graphBlock(Grammar::CfgBlockContext* context) {
  Labelled result{name(context->name_title()), statements(context->statement(), spanOf(context))};
  Transfer transfer{optionalPhrase(context->jump()->expression())};
  for (auto* target : context->jump()->name_title()) {
    transfer.labels.push_back(name(target));
  }
  result.body.statements.push_back({spanOf(context->jump()), std::move(transfer)});
  return result;
}

/// A missing `else` is an empty block.
Block DeclarationReader::block(Grammar::BlockContext* context) {
  return context != nullptr ? statements(context->statement(), spanOf(context)) : Block{};
}

Block DeclarationReader::statements(const std::vector<Grammar::StatementContext*>& items,
                                    Span span) {
  Block result{{}, span};
  for (auto* item : items) {
    const Span written = spanOf(dynamic_cast<antlr4::ParserRuleContext*>(item->children.back()));
    if (auto* declared = item->variableDeclaration()) {
      auto* value = declared->expression();
      for (auto* variable : declared->variable()) {
        Init init{name(variable->name()), type(variable->type()), optionalPhrase(value)};
        result.statements.push_back({written, std::move(init), metadata(item->annotationList())});
      }
    } else {
      result.statements.push_back({written, statement(item), metadata(item->annotationList())});
    }
  }
  return result;
}

decltype(Statement::form) DeclarationReader::statement(Grammar::StatementContext* context) {
  if (auto* item = context->statement_named()) {
    const Name first = name(item->name_title());
    if (auto* labelled = item->labelledBlock()) {
      return Labelled{first, block(labelled->block())};
    }
    return assignment(first, item->assignment());
  }
  if (auto* item = context->havocStatement()) {
    return Set{name(item->name())};
  }
  if (auto* item = context->statement_check()) {
    return check(item);
  }
  if (auto* item = context->call()) {
    return call(item);
  }
  if (auto* item = context->ifStatement()) {
    return If{optionalPhrase(item->guard()->expression()), block(item->block(0)),
              block(item->block(1))};
  }
  if (auto* item = context->loop()) {
    return loop(item);
  }
  if (auto* item = context->exitStatement()) {
    return Exit{name(item->name_title())};
  }
  if (auto* item = context->function()) {
    return LocalFunction{localFunction(item)};
  }
  return typeDeclaration(context->typeDeclaration());
}

/// `m[i][j] := e` is `m := m[i := m[i][j := e]]`.
Set DeclarationReader::assignment(Name target, Grammar::AssignmentContext* context) {
  const Span span = target.span.to(spanOf(context));
  const auto parts = context->expression();
  if (parts.size() > kMostKeys + 1) {
    reject(span, fmt::format("an assignment may have at most {} keys", kMostKeys));
  }
  std::vector<Expression> selections;
  Expression map = mention(target).syntax;
  for (std::size_t index = 0; index + 1 < parts.size(); ++index) {
    Expression& selection = selections.emplace_back(Expression{Expression::Kind::Index, span});
    addPart(selection, std::move(map));
    addPart(selection, expression(parts[index]));
    map = selection;
  }
  Expression value = expression(parts.back());
  for (; !selections.empty(); selections.pop_back()) {
    addPart(selections.back(), std::move(value));
    value = std::move(selections.back());
  }
  return {target, Phrase{std::move(value)}};
}

Check DeclarationReader::check(Grammar::Statement_checkContext* context) {
  Check result{Check::Kind::Assert, label(context->label()), phrase(context->expression())};
  if (context->kind->getText() != "assert") {
    result.kind = context->kind->getText() == "assume" ? Check::Kind::Assume : Check::Kind::Cover;
  }
  return result;
}

Call DeclarationReader::call(Grammar::CallContext* context) {
  Call result{name(context->name_title())};
  for (auto* item : context->argument()) {
    result.arguments.push_back({roleOf(item->passing), item->passing != nullptr
                                                           ? mention(name(item->name()))
                                                           : phrase(item->expression())});
  }
  return result;
}

While DeclarationReader::loop(Grammar::LoopContext* context) {
  While result{optionalPhrase(context->guard()->expression())};
  if (context->measure() != nullptr) {
    result.measure = phrase(context->measure()->expression());
  }
  for (auto* item : context->invariant()) {
    result.invariants.push_back({Clause::Kind::Invariant, spanOf(item), label(item->label()), false,
                                 phrase(item->expression())});
  }
  result.body = block(context->block());
  return result;
}

}  // namespace semlab::strata
