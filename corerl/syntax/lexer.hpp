#pragma once

// Heavy: include this from the parser's .cpp files only.
#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "common/parse/antlr.hpp"
#include "grammars/corerl/CoreLexer.h"

namespace semlab::corerl {

/// The tokens of Core Erlang, with three services. erlc writes a string as `[104|[105|...]]`, which
/// would nest the parser once for each character: this hands on `[104,105...]`. It keeps most of a
/// long list of literals from the parser, which needs a kilobyte for each. And it notes the
/// `%% Line` comments, which are all that Core says of the Erlang source.
class FlatListLexer final : public grammar::CoreLexer {
 public:
  /// Of the literals that a list starts with, the parser sees so many, and the last.
  static constexpr std::size_t kLiteralsParsed = 64;

  struct LiteralToken {
    std::size_t type;
    Span span;
  };

  using CoreLexer::CoreLexer;

  std::unique_ptr<antlr4::Token> nextToken() override;
  /// The Erlang line that a comment gives just before `first`, or 0.
  std::uint32_t lineBefore(const antlr4::Token& first) const;
  /// The elements after the first `kLiteralsParsed` that were kept from the parser.
  std::span<const LiteralToken> setAside(const antlr4::Token& openList) const;

 private:
  enum class Bracket { List, JoinedList, Map };

  std::size_t typeAhead(std::size_t distance);
  std::unique_ptr<antlr4::Token> take();
  bool continuesList();
  void checkNesting(const antlr4::Token& token);
  std::unique_ptr<antlr4::Token> nextFlat();
  std::unique_ptr<antlr4::Token> nextAfterLiterals();

  std::deque<std::unique_ptr<antlr4::Token>> ahead_;
  std::vector<Bracket> open_;
  std::size_t depth_ = 0;  // Of the brackets that the parser sees.
  std::unordered_map<std::size_t, std::uint32_t> lineAtOffset_;

  std::size_t listOffset_ = 0;  // Of the latest `[`.
  std::size_t run_ = 0;         // That `[`, and the literals and commas since; 0 after any other.
  std::unique_ptr<antlr4::Token> held_;
  std::unordered_map<std::size_t, std::vector<LiteralToken>> setAsideAtOffset_;
};

}  // namespace semlab::corerl
