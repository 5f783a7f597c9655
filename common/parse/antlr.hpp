#pragma once

// Heavy: include this from a parser's .cpp files only.
#include <antlr4-runtime.h>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "common/parse/time_limit.hpp"
#include "common/source/diagnostic.hpp"
#include "common/source/source.hpp"

namespace semlab {

/// Parse trees are at most this deep, so code that walks a syntax tree may recurse.
inline constexpr std::size_t kMaxNesting = 20000;

/// Feeds a lexer the characters of a span, indexed by their byte offsets in the file.
class SpanStream final : public antlr4::CharStream {
 public:
  explicit SpanStream(Span span);

  void consume() override;
  std::size_t LA(ssize_t ahead) override;
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  std::size_t index() override { return offset_; }
  void seek(std::size_t offset) override;
  std::size_t size() override { return text_.size(); }
  std::string getSourceName() const override { return span_.file->name(); }
  std::string getText(const antlr4::misc::Interval& interval) override;
  std::string toString() const override { return std::string(span_.text()); }
  Span span() const { return span_; }

 private:
  Span span_;
  std::string_view text_;  // The file up to the end of the span.
  std::size_t offset_;
};

/// Pays for each token that is made or looked at, so that no text keeps a parser busy for ever.
class BudgetedTokens final : public antlr4::CommonTokenStream {
 public:
  using CommonTokenStream::CommonTokenStream;

  void consume() override;

 private:
  std::size_t fetch(std::size_t count) override;

  Budget budget_ = ParseTimeLimit::budget();
};

Span spanOf(const antlr4::Token* token);
Span spanOf(antlr4::tree::TerminalNode* node);
Span spanOf(const antlr4::ParserRuleContext* context);

/// How a text is read again, to find its errors, after the quick pass has failed.
struct Recovery {
  /// The grammar resolves every ambiguity by its first alternative, so that SLL prediction misses
  /// no program. Full LL can take cubic time on a long chain.
  bool sllSuffices = false;
  /// Where to go on after an error; ANTLR's default if null.
  std::shared_ptr<antlr4::ANTLRErrorStrategy> strategy;
};

namespace detail {

using StartRule = antlr4::ParserRuleContext* (*)(antlr4::Parser&, const void* rule);

antlr4::ParserRuleContext* runParser(antlr4::Lexer& lexer, antlr4::Parser& parser, StartRule start,
                                     const void* rule, const Recovery& recovery);

}  // namespace detail

/// Owns the tokens and the parse tree of one text:
///
///     Parse<grammar::CoreLexer, grammar::CoreParser> parse(file);
///     auto* tree = parse(&grammar::CoreParser::program);
///
/// The start rule must end in EOF. Syntax errors are thrown as Rejected, in plain words.
template <class Lexer, class Parser>
class Parse {
 public:
  /// Parses a part of a file, for a text that is read piece by piece on demand.
  explicit Parse(Span span) : stream_(span) {}
  explicit Parse(const SourceFile& file) : Parse(file.span(0, file.text().size())) {}

  Lexer& lexer() { return lexer_; }
  Parser& parser() { return parser_; }
  antlr4::CommonTokenStream& tokens() { return tokens_; }

  template <class Context>
  Context* operator()(Context* (Parser::*rule)(), const Recovery& recovery = {}) {
    using Member = decltype(rule);
    const auto start = [](antlr4::Parser& parser, const void* erased) {
      const Member member = *static_cast<const Member*>(erased);
      return static_cast<antlr4::ParserRuleContext*>((static_cast<Parser&>(parser).*member)());
    };
    return static_cast<Context*>(detail::runParser(lexer_, parser_, start, &rule, recovery));
  }

 private:
  SpanStream stream_;
  Lexer lexer_{&stream_};
  BudgetedTokens tokens_{&lexer_};
  Parser parser_{&tokens_};
};

}  // namespace semlab
