#include "corerl/syntax/core_parse.hpp"

#include <array>
#include <vector>

#include "common/term/among.hpp"

namespace semlab::corerl {
namespace {

using antlr4::atn::ParserATNSimulator;

constexpr std::size_t kUnclosed = 0;

/// At the index of each `(`, that of its `)`.
std::vector<std::size_t> closingBrackets(antlr4::TokenStream& tokens) {
  std::vector<std::size_t> closing(tokens.size(), kUnclosed);
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < closing.size(); ++index) {
    const std::size_t type = tokens.get(index)->getType();
    if (type == Core::OPEN_ROUND) {
      open.push_back(index);
    } else if (type == Core::CLOSE_ROUND && !open.empty()) {
      closing[open.back()] = index;
      open.pop_back();
    }
  }
  return closing;
}

/// A `(` at the start of a clause or a map pair may annotate all of it, or only its pattern or key.
/// ANTLR would try both through all that lies inside, but the token after the `)` tells.
class AnnotationPredictor final : public ParserATNSimulator {
 public:
  AnnotationPredictor(antlr4::Parser& owner, ParserATNSimulator& usual)
      : ParserATNSimulator(&owner, usual.atn, usual.decisionToDFA, usual.getSharedContextCache()) {}

  std::size_t adaptivePredict(antlr4::TokenStream* tokens, std::size_t decision,
                              antlr4::ParserRuleContext* context) override {
    const std::size_t close = isInDoubt(*tokens, *context) ? closingOfNext(*tokens) : kUnclosed;
    if (close == kUnclosed) {
      return ParserATNSimulator::adaptivePredict(tokens, decision, context);
    }
    constexpr auto kAfterFirstPart = std::to_array<std::string_view>({"=>", ":=", "when", "="});
    return isAmong(spanOf(tokens->get(close + 1)).text(), kAfterFirstPart) ? kPlain : kAnnotated;
  }

 private:
  // The alternatives of each of the three rules.
  static constexpr std::size_t kPlain = 1;
  static constexpr std::size_t kAnnotated = 2;

  static bool isInDoubt(antlr4::TokenStream& tokens, const antlr4::ParserRuleContext& context) {
    const std::size_t rule = context.getRuleIndex();
    return (rule == Core::RuleClause || rule == Core::RuleMapPair ||
            rule == Core::RuleMapPair_pattern) &&
           tokens.LA(1) == Core::OPEN_ROUND;
  }

  std::size_t closingOfNext(antlr4::TokenStream& tokens) {
    if (closing_.empty()) {
      closing_ = closingBrackets(tokens);
    }
    return closing_[tokens.index()];
  }

  std::vector<std::size_t> closing_;
};

}  // namespace

CoreParse::CoreParse(Span text) : Parse(text) {
  // The parser deletes its interpreter, and the one that this replaces.
  parser().setInterpreter(
      new AnnotationPredictor(parser(), *parser().getInterpreter<ParserATNSimulator>()));
}

}  // namespace semlab::corerl
