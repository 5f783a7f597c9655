#include "aneris/syntax/guide.hpp"

#include <fmt/core.h>

#include <vector>

#include "common/parse/syntax_errors.hpp"

namespace semlab::aneris {

/// Takes the two decisions of `statement (';' statement)* ';'?`, and leaves the others to ANTLR.
class Guide::Prediction final : public antlr4::atn::ParserATNSimulator {
 public:
  Prediction(Guide& guide, ParserATNSimulator& usual)
      : ParserATNSimulator(&guide.parser_, usual.atn, usual.decisionToDFA,
                           usual.getSharedContextCache()),
        guide_(guide) {}

  std::size_t adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                              antlr4::ParserRuleContext* context) override {
    constexpr std::size_t kEnter = 1;
    constexpr std::size_t kSkip = 2;
    if (context->getRuleIndex() != guide_.dialect_.sequenceRule) {
      return ParserATNSimulator::adaptivePredict(input, decision, context);
    }
    if (spanOf(input->LT(1)).text() != ";") {
      return kSkip;
    }
    const bool loops =
        dynamic_cast<antlr4::atn::StarLoopEntryState*>(atn.getDecisionState(decision)) != nullptr;
    return !loops || guide_.startsStatement(*input->LT(2)) ? kEnter : kSkip;
  }

 private:
  Guide& guide_;
};

Guide::Guide(antlr4::Parser& parser, Dialect dialect) : parser_(parser), dialect_(dialect) {
  // The parser owns its interpreter.
  parser.setInterpreter(
      new Prediction(*this, *parser.getInterpreter<antlr4::atn::ParserATNSimulator>()));
}

const Outline& Guide::outline() {
  if (!outline_) {
    antlr4::TokenStream& stream = *parser_.getTokenStream();
    std::vector<std::string_view> tokens(stream.size());
    for (std::size_t index = 0; index < tokens.size(); ++index) {
      tokens[index] = spanOf(stream.get(index)).text();
    }
    outline_.emplace(tokens, dialect_.blockWords);
  }
  return *outline_;
}

bool Guide::startsStatement(const antlr4::Token& token) {
  if (spanOf(&token).text() == "let") {
    return !startsLaterDefinition(token.getTokenIndex());
  }
  const antlr4::atn::ATN& atn = parser_.getATN();
  return atn.nextTokens(atn.ruleToStartState[dialect_.statementRule]).contains(token.getType());
}

// With no definition before it, a `let` without an `in` is a mistake in a program.
bool Guide::startsLaterDefinition(std::size_t let) {
  return outline().isWellNested() && outline().nextDefinition(let) == let &&
         outline().nextDefinition(0) != let;
}

void Guide::reportUnwantedToken(antlr4::Parser* parser) {
  throw antlr4::InputMismatchException(parser);
}

void Guide::reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) {
  if (!inErrorRecoveryMode(parser)) {
    beginErrorCondition(parser);
    errors_.attempt([&] { rejectToken(error.getOffendingToken()); });
  }
}

void Guide::rejectToken(antlr4::Token* token) const {
  const bool atTopLevel = parser_.getContext()->parent == nullptr;
  for (const Hint& hint : dialect_.hints) {
    if (hint.word == spanOf(token).text() && (atTopLevel || !hint.onlyAtTopLevel)) {
      reject(spanOf(token), fmt::format("unexpected `{}`; {}", hint.word, hint.advice));
    }
  }
  SyntaxErrors worded;
  worded.syntaxError(&parser_, token, 0, 0, "", std::current_exception());
  worded.rejectIfAny();
}

void Guide::recover(antlr4::Parser* parser, std::exception_ptr error) {
  const antlr4::tree::ParseTree* outer = parser->getContext()->parent;
  if (const std::optional<std::size_t> in = endOfBinding()) {
    parser->getTokenStream()->seek(*in);
    endErrorCondition(parser);
  } else if (outer != nullptr && outer->parent != nullptr) {
    std::rethrow_exception(error);
  }
}

std::optional<std::size_t> Guide::endOfBinding() {
  const antlr4::ParserRuleContext& rule = *parser_.getContext();
  if (rule.getRuleIndex() != dialect_.definitionRule || !outline().isWellNested()) {
    return std::nullopt;
  }
  // If a definition of a module seems to have an `in`, there is one too many.
  if (outline().nextDefinition(0) && outline().inOf(item_)) {
    return std::nullopt;
  }
  const std::optional<std::size_t> in = outline().inOf(rule.start->getTokenIndex());
  return in >= parser_.getCurrentToken()->getTokenIndex() ? in : std::nullopt;
}

// ANTLR calls this before each choice, and so between the top-level items.
void Guide::sync(antlr4::Parser* parser) {
  if (parser->getContext()->parent != nullptr) {
    DefaultErrorStrategy::sync(parser);
    return;
  }
  try {
    DefaultErrorStrategy::sync(parser);
  } catch (const antlr4::RecognitionException& error) {
    reportError(parser, error);
  }
  if (inErrorRecoveryMode(parser)) {
    skipToNextDefinition();
  }
  item_ = parser->getCurrentToken()->getTokenIndex();
}

void Guide::skipToNextDefinition() {
  antlr4::TokenStream& stream = *parser_.getTokenStream();
  const std::optional<std::size_t> next = outline().nextDefinition(stream.index());
  if (next && parser_.getExpectedTokens().contains(stream.get(*next)->getType())) {
    stream.seek(*next);
    endErrorCondition(&parser_);
  } else {
    stream.seek(stream.size() - 1);
  }
}

}  // namespace semlab::aneris
