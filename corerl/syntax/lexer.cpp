#include "corerl/syntax/lexer.hpp"

#include <charconv>

namespace semlab::corerl {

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

std::unique_ptr<antlr4::Token> FlatListLexer::nextToken() {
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

std::uint32_t FlatListLexer::lineBefore(const antlr4::Token& first) const {
  const auto found = lineAtOffset_.find(first.getStartIndex());
  return found == lineAtOffset_.end() ? 0 : found->second;
}

}  // namespace semlab::corerl
