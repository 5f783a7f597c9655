#include "common/parse/unit_recovery.hpp"

namespace semlab {
namespace {

bool atEndOfInput(antlr4::Parser& parser) {
  return parser.getCurrentToken()->getType() == antlr4::Token::EOF;
}

int braceCount(const antlr4::Token* token) {
  const std::string text = token->getText();
  return text == "{" ? 1 : text == "}" ? -1 : 0;
}

/// The braces that the present rule has opened and not closed.
int openBraces(antlr4::Parser& parser) {
  int open = 0;
  for (std::size_t index = parser.getContext()->start->getTokenIndex();
       index < parser.getCurrentToken()->getTokenIndex(); ++index) {
    open += braceCount(parser.getTokenStream()->get(index));
  }
  return open;
}

/// Whether the error is at a keyword that begins a line, as it is when a `;` was left out above.
bool atNextUnit(antlr4::Parser& parser) {
  const antlr4::Token* token = parser.getCurrentToken();
  if (token == parser.getContext()->start ||
      parser.getTokenStream()->LT(-1)->getLine() == token->getLine()) {
    return false;
  }
  const antlr4::atn::ATN& atn = parser.getATN();
  return atn.nextTokens(atn.ruleToStartState[parser.getContext()->getRuleIndex()])
             .contains(token->getType()) &&
         !parser.getVocabulary().getLiteralName(token->getType()).empty();
}

}  // namespace

void UnitRecovery::reportUnwantedToken(antlr4::Parser* parser) {
  throw antlr4::InputMismatchException(parser);
}

void UnitRecovery::recover(antlr4::Parser* parser, std::exception_ptr error) {
  if (parser->getContext()->parent == nullptr) {
    return;
  }
  if (!units_.contains(parser->getContext()->getRuleIndex())) {
    std::rethrow_exception(error);
  }
  skipUnit(*parser);
  if (!atEndOfInput(*parser)) {
    endErrorCondition(parser);
  }
}

void UnitRecovery::skipUnit(antlr4::Parser& parser) const {
  const auto continues = [&] {
    return continuations_.contains(parser.getCurrentToken()->getText());
  };
  int open = openBraces(parser);
  if (open == 0 && !continues() && atNextUnit(parser)) {
    return;
  }
  while (!atEndOfInput(parser)) {
    const antlr4::Token* token = parser.getCurrentToken();
    open += braceCount(token);
    if (open < 0 && token != parser.getContext()->start) {
      return;
    }
    parser.consume();
    if (open <= 0 && (token->getText() == ";" || token->getText() == "}") && !continues()) {
      return;
    }
  }
}

}  // namespace semlab
