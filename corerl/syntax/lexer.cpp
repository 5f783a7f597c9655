#include "corerl/syntax/lexer.hpp"

#include <charconv>

namespace semlab::corerl {
namespace {

bool isLiteral(const antlr4::Token& token) {
  using Lexer = grammar::CoreLexer;
  const std::size_t type = token.getType();
  return type == Lexer::ATOM || type == Lexer::INTEGER || type == Lexer::FLOAT ||
         type == Lexer::CHARACTER || type == Lexer::STRING;
}

}  // namespace

std::size_t FlatListLexer::typeAhead(std::size_t distance) {
  std::uint32_t markedLine = 0;
  while (ahead_.size() <= distance) {
    std::unique_ptr<antlr4::Token> next = CoreLexer::nextToken();
    if (next->getType() == LINE_MARK) {
      const std::string_view mark = spanOf(next.get()).text();
      std::from_chars(&mark[mark.rfind(' ') + 1], mark.data() + mark.size(), markedLine);
      continue;
    }
    if (markedLine != 0) {
      lineAtOffset_[next->getStartIndex()] = std::exchange(markedLine, 0);
    }
    ahead_.push_back(std::move(next));
  }
  return ahead_[distance]->getType();
}

std::unique_ptr<antlr4::Token> FlatListLexer::take() {
  std::unique_ptr<antlr4::Token> first = std::move(ahead_.front());
  ahead_.pop_front();
  return first;
}

bool FlatListLexer::continuesList() {
  return !open_.empty() && open_.back() != Bracket::Map && typeAhead(1) == OPEN_LIST &&
         typeAhead(2) != CLOSE_LIST;
}

// After `(` the parser looks ahead for the matching `)`, and that is slow long before the parser
// itself is too deep.
void FlatListLexer::checkNesting(const antlr4::Token& token) {
  switch (token.getType()) {
    case OPEN_LIST:
    case OPEN_MAP:
    case OPEN_ROUND:
    case OPEN_TUPLE:
    case OPEN_VALUES:
    case OPEN_SEGMENT: ++depth_; break;
    case CLOSE_LIST:
    case CLOSE_MAP:
    case CLOSE_ROUND:
    case CLOSE_TUPLE:
    case CLOSE_ANGLE: depth_ -= depth_ > 0 ? 1 : 0; break;
    default: break;
  }
  if (depth_ > kMaxNesting) {
    reject(spanOf(&token),
           "brackets are nested more than " + counted(kMaxNesting, "level") + " deep");
  }
}

std::unique_ptr<antlr4::Token> FlatListLexer::nextFlat() {
  if (held_) {
    return std::move(held_);
  }
  while (typeAhead(0) == CLOSE_LIST && !open_.empty() && open_.back() == Bracket::JoinedList) {
    open_.pop_back();
    take();
    if (typeAhead(0) != CLOSE_LIST) {
      reject(spanOf(ahead_.front().get()), "expected `]` after the tail of a list");
    }
  }
  const std::size_t next = typeAhead(0);
  if (next == BAR && continuesList()) {
    std::unique_ptr<antlr4::Token> bar = take();
    static_cast<antlr4::CommonToken&>(*bar).setType(COMMA);
    take();
    open_.push_back(Bracket::JoinedList);
    return bar;
  }
  if (next == OPEN_LIST || next == OPEN_MAP) {
    open_.push_back(next == OPEN_LIST ? Bracket::List : Bracket::Map);
  } else if ((next == CLOSE_LIST || next == CLOSE_MAP) && !open_.empty()) {
    open_.pop_back();
  }
  checkNesting(*ahead_.front());
  return take();
}

/// Sets aside each literal that a comma follows.
std::unique_ptr<antlr4::Token> FlatListLexer::nextAfterLiterals() {
  std::unique_ptr<antlr4::Token> token = nextFlat();
  for (; isLiteral(*token); token = nextFlat()) {
    held_ = nextFlat();
    if (held_->getType() != COMMA) {
      break;
    }
    held_.reset();
    setAsideAtOffset_[listOffset_].push_back({token->getType(), spanOf(token.get())});
  }
  return token;
}

std::unique_ptr<antlr4::Token> FlatListLexer::nextToken() {
  std::unique_ptr<antlr4::Token> token =
      run_ == 1 + (2 * kLiteralsParsed) ? nextAfterLiterals() : nextFlat();
  if (token->getType() == OPEN_LIST) {
    listOffset_ = token->getStartIndex();
    run_ = 1;
  } else if (run_ != 0) {
    const bool goesOn = run_ % 2 == 1 ? isLiteral(*token) : token->getType() == COMMA;
    run_ = goesOn ? run_ + 1 : 0;
  }
  return token;
}

std::span<const FlatListLexer::LiteralToken> FlatListLexer::setAside(
    const antlr4::Token& openList) const {
  const auto found = setAsideAtOffset_.find(openList.getStartIndex());
  return found == setAsideAtOffset_.end() ? std::span<const LiteralToken>() : found->second;
}

std::uint32_t FlatListLexer::lineBefore(const antlr4::Token& first) const {
  const auto found = lineAtOffset_.find(first.getStartIndex());
  return found == lineAtOffset_.end() ? 0 : found->second;
}

}  // namespace semlab::corerl
