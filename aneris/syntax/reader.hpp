#pragma once

// Heavy: include this from the two parsers only.
#include <fmt/core.h>

#include <memory>
#include <vector>

#include "aneris/syntax/builder.hpp"
#include "aneris/syntax/comments.hpp"
#include "common/parse/antlr.hpp"

namespace semlab::aneris {

/// A generated lexer that is shown no blanks or comments.
template <class Lexer, StringsInComments Strings>
class WithoutComments final : public Lexer {
 public:
  explicit WithoutComments(SpanStream* stream) : Lexer(stream), stream_(*stream) {}

  std::unique_ptr<antlr4::Token> nextToken() override {
    stream_.seek(skipComments(*stream_.span().file, stream_.index(), Strings));
    return Lexer::nextToken();
  }

 private:
  SpanStream& stream_;
};

/// Turns into terms the rules that both grammars have in common: bindings, sequences, operators
/// and conditionals. `Syntax` derives from this, and reads `pattern`, `operand` and `infix`.
template <class Syntax, class Parser>
class Reader {
  friend Syntax;

  Reader(Forest& forest, Scope outer) : build_(forest, std::move(outer)) {}

  Syntax& syntax() { return static_cast<Syntax&>(*this); }

  std::vector<Pattern> patterns(const std::vector<typename Parser::PatternContext*>& contexts) {
    std::vector<Pattern> result;
    result.reserve(contexts.size());
    for (auto* context : contexts) {
      result.push_back(syntax().pattern(context));
    }
    return result;
  }

  BindingHead headOf(typename Parser::BindingContext* binding) {
    std::vector<Pattern> written = patterns(binding->pattern());
    BindingHead head{spanOf(binding),
                     binding->recursive != nullptr,
                     written.front(),
                     {written.begin() + 1, written.end()}};
    syntax().checkParameters(head.parameters);
    return head;
  }

  void define(typename Parser::BindingContext* binding) {
    build_.define(headOf(binding), [&] { return sequence(binding->sequence()); });
  }

  void let(Builder::Block& block, typename Parser::BindingContext* binding) {
    block.let(headOf(binding), [&] { return sequence(binding->sequence()); });
  }

  const Term* letIn(typename Parser::BindingContext* binding,
                    typename Parser::SequenceContext* body) {
    Builder::Block block(build_);
    let(block, binding);
    return block.close(sequence(body));
  }

  const Term* sequence(typename Parser::SequenceContext* context) {
    Builder::Block block(build_);
    const Term* last = nullptr;
    for (auto* statement : context->statement()) {
      if (last != nullptr) {
        block.discard(last);
      }
      for (auto* binding : statement->binding()) {
        let(block, binding);
      }
      last = expression(statement->expression());
    }
    return block.close(last);
  }

  const Term* expression(typename Parser::ExpressionContext* context) {
    const Link first{nullptr, syntax().operand(context->operand()), spanOf(context->operand())};
    const auto operators = context->infixOperator();
    std::vector<Link> rest;
    for (auto* right : context->rightOperand()) {
      const Operator& infix = syntax().infix(spanOf(operators[rest.size()]), rest);
      auto* let = right->letExpression();
      const Term* operand = let != nullptr ? letIn(let->binding(), let->sequence())
                                           : syntax().operand(right->operand());
      rest.push_back({&infix, operand, spanOf(right)});
    }
    return build_.chain(first, rest);
  }

  const Term* branch(typename Parser::BranchContext* context) {
    auto* let = context->letExpression();
    return let != nullptr ? letIn(let->binding(), let->sequence())
                          : expression(context->expression());
  }

  const Term* conditional(typename Parser::ConditionalContext* context) {
    const Span span = spanOf(context);
    auto* otherwise = context->branch(1);
    return build_.make(Form::If, span,
                       {sequence(context->sequence()), branch(context->branch(0)),
                        otherwise != nullptr ? branch(otherwise) : build_.make(Form::Unit, span)});
  }

  /// `constructor` is one of `words`; `payload` is null if no pattern follows it.
  Arm arm(Span constructor, std::span<const Intrinsic> words, const Pattern* payload,
          typename Parser::SequenceContext* body) {
    const Intrinsic* word = findWord(words, constructor.text());
    if (word == nullptr || (word->form != Form::Inl && word->form != Form::Inr)) {
      reject(constructor, fmt::format("an arm starts with {}", Syntax::kConstructors));
    }
    if ((payload != nullptr) != (word->arity() == 1)) {
      reject(constructor, fmt::format("`{}` takes {} variable in a pattern", word->name,
                                      payload != nullptr ? "no" : "a"));
    }
    const std::vector<Pattern> parameter{payload != nullptr ? *payload : Pattern{}};
    return {word->form,
            build_.function(constructor, {}, parameter, [&] { return sequence(body); })};
  }

  Builder build_;
};

}  // namespace semlab::aneris
