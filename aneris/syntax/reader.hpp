#pragma once

// Heavy: include this from the two parsers only.
#include <fmt/core.h>

#include <memory>
#include <string>
#include <vector>

#include "aneris/syntax/builder.hpp"
#include "aneris/syntax/comments.hpp"
#include "aneris/syntax/guide.hpp"
#include "aneris/syntax/parser.hpp"
#include "aneris/syntax/unbound_names.hpp"
#include "common/parse/antlr.hpp"
#include "common/term/among.hpp"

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

/// The tree of a text, by the rule `start`. `blockWords` and `hints` are those of its Dialect.
template <class Lexer, class Parser, class Context>
Context* parseGuided(Parse<Lexer, Parser>& parse, Context* (Parser::*start)(),
                     std::span<const std::string_view> blockWords, std::span<const Hint> hints) {
  const auto guide = std::make_shared<Guide>(
      parse.parser(), Dialect{Parser::RuleSequence, Parser::RuleExpression_statement,
                              Parser::RuleDefinition, blockWords, hints});
  // Both grammars go on wherever they can, so no choice of theirs needs the full context. Weighing
  // it would take cubic time on an error below a long chain of `else if`.
  Context* tree = parse(start, {.sllSuffices = true, .strategy = guide});
  guide->rejectIfAny();
  return tree;
}

/// Turns into terms the rules that both grammars have in common: bindings, sequences, operators
/// and conditionals. `Syntax` derives from this, reads `pattern`, `operand` and `infix`, and
/// can `suggest` a name.
template <class Syntax, class Parser>
class Reader {
  friend Syntax;

  Reader(Forest& forest, Library library, Scope outer)
      : build_(forest, std::move(outer)), library_(library) {}

  Syntax& syntax() { return static_cast<Syntax&>(*this); }

  /// Notes the error, and gives the name a meaning with which reading can go on.
  Meaning unbound(Span name) {
    unbound_.note(name,
                  [&] { return fmt::format("`{}` is not bound{}", name.text(), adviceOn(name)); });
    return build_.standIn(name);
  }

  std::string adviceOn(Span name) {
    if (isAmong(Symbol(name.text()), defining_)) {
      return "; this is still its definition, so a `rec` or an `in` is missing";
    }
    std::vector<std::string> homes = library_.homesOf(Symbol(name.text()));
    for (std::string& home : homes) {
      home = fmt::format("`open {}`", home);
    }
    return homes.empty() ? Syntax::suggest(name.text(), namesOf(build_.scope()))
                         : "; it comes from " + listInWords(homes);
  }

  std::vector<Pattern> patterns(const std::vector<typename Parser::PatternContext*>& contexts) {
    std::vector<Pattern> result;
    result.reserve(contexts.size());
    for (auto* context : contexts) {
      result.push_back(syntax().pattern(context));
    }
    return result;
  }

  BindingHead headOf(typename Parser::DefinitionContext* binding) {
    std::vector<Pattern> written = patterns(binding->pattern());
    BindingHead head{spanOf(binding),
                     binding->recursive != nullptr,
                     written.front(),
                     {written.begin() + 1, written.end()}};
    syntax().checkParameters(head.parameters);
    return head;
  }

  void define(typename Parser::DefinitionContext* binding) {
    const BindingHead head = headOf(binding);
    build_.define(head, [&] { return rightSide(head, binding); });
  }

  void let(Builder::Block& block, typename Parser::DefinitionContext* binding) {
    const BindingHead head = headOf(binding);
    block.let(head, [&] { return rightSide(head, binding); });
  }

  const Term* rightSide(const BindingHead& head, typename Parser::DefinitionContext* binding) {
    defining_.push_back(head.pattern.name);
    const Term* term = sequence(binding->sequence());
    defining_.pop_back();
    return term;
  }

  const Term* letIn(typename Parser::DefinitionContext* binding,
                    typename Parser::SequenceContext* body) {
    Builder::Block block(build_);
    let(block, binding);
    return block.close(sequence(body));
  }

  const Term* sequence(typename Parser::SequenceContext* context) {
    Builder::Block block(build_);
    const Term* last = nullptr;
    for (auto* statement : context->expression_statement()) {
      if (last != nullptr) {
        block.discard(last);
      }
      for (auto* binding : statement->definition()) {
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
    for (auto* right : context->expression_right()) {
      const Operator& infix = syntax().infix(spanOf(operators[rest.size()]), rest);
      auto* let = right->expression_let();
      const Term* operand = let != nullptr ? letIn(let->definition(), let->sequence())
                                           : syntax().operand(right->operand());
      rest.push_back({&infix, operand, spanOf(right)});
    }
    return build_.chain(first, rest);
  }

  const Term* branch(typename Parser::Expression_branchContext* context) {
    auto* let = context->expression_let();
    return let != nullptr ? letIn(let->definition(), let->sequence())
                          : expression(context->expression());
  }

  const Term* conditional(typename Parser::ConditionalContext* context) {
    const Span span = spanOf(context);
    auto* otherwise = context->expression_branch(1);
    return build_.make(Form::If, span,
                       {sequence(context->sequence()), branch(context->expression_branch(0)),
                        otherwise != nullptr ? branch(otherwise) : build_.make(Form::Unit, span)});
  }

  /// `constructor` is one of `words`; `payload` is null if no pattern follows it.
  Arm arm(Span constructor, std::span<const Intrinsic> words, const Pattern* payload,
          typename Parser::SequenceContext* body) {
    const Intrinsic* word = findWord(words, constructor.text());
    if (word == nullptr || !word->isConstructor()) {
      rejectConstructor(constructor, words);
    }
    if ((payload != nullptr) != (word->arity() == 1)) {
      reject(constructor, fmt::format("`{}` takes {} variable in a pattern", word->name,
                                      payload != nullptr ? "no" : "a"));
    }
    const std::vector<Pattern> parameter{payload != nullptr ? *payload : Pattern{}};
    return {word->form,
            build_.function(constructor, {}, parameter, [&] { return sequence(body); })};
  }

  [[noreturn]] static void rejectConstructor(Span written, std::span<const Intrinsic> words) {
    std::vector<std::string> names;
    std::vector<std::string> quoted;
    for (const Intrinsic& word : words) {
      if (word.isConstructor()) {
        names.emplace_back(word.name);
        quoted.push_back(fmt::format("`{}`", word.name));
      }
    }
    reject(written, fmt::format("an arm starts with {}{}", listInWords(quoted),
                                didYouMean(written.text(), names)));
  }

  Builder build_;
  Library library_;
  UnboundNames unbound_;
  std::vector<Symbol> defining_;  // The names of the `let`s whose right sides are being read.
};

}  // namespace semlab::aneris
