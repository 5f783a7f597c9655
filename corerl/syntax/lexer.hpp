#pragma once

// Heavy: include this from the parser's .cpp files only.
#include <cstdint>
#include <deque>
#include <memory>
#include <unordered_map>
#include <vector>

#include "common/parse/antlr.hpp"
#include "grammars/corerl/CoreLexer.h"

namespace semlab::corerl {

/// The tokens of Core Erlang, with two services. erlc writes a string as `[104|[105|...]]`, which
/// would nest the parser once for each character: this hands on `[104,105...]`. And it notes the
/// `%% Line` comments, which are all that Core says of the Erlang source.
class FlatListLexer final : public grammar::CoreLexer {
 public:
  using CoreLexer::CoreLexer;

  std::unique_ptr<antlr4::Token> nextToken() override;
  /// The Erlang line that a comment gives just before `first`, or 0.
  std::uint32_t lineBefore(const antlr4::Token& first) const;

 private:
  enum class Bracket { List, JoinedList, Map };

  std::size_t typeAhead(std::size_t distance);
  std::unique_ptr<antlr4::Token> take();
  bool continuesList();
  void checkNesting(const antlr4::Token& token);

  std::deque<std::unique_ptr<antlr4::Token>> ahead_;
  std::vector<Bracket> open_;
  std::size_t depth_ = 0;  // Of the brackets that the parser sees.
  std::unordered_map<std::size_t, std::uint32_t> lineAtOffset_;
};

}  // namespace semlab::corerl
