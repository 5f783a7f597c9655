#include "common/parse/prediction.hpp"

#include <optional>

namespace semlab {
namespace {

class GreedyPrediction final : public antlr4::atn::ParserATNSimulator {
 public:
  GreedyPrediction(antlr4::Parser& owner, ParserATNSimulator& usual)
      : ParserATNSimulator(&owner, usual.atn, usual.decisionToDFA, usual.getSharedContextCache()) {}

  std::size_t adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                              antlr4::ParserRuleContext* context) override {
    const bool isQuick = getPredictionMode() == antlr4::atn::PredictionMode::SLL;
    const std::optional<std::size_t> guessed =
        isQuick ? guess(*atn.decisionToState[decision], input->LA(1)) : std::nullopt;
    return guessed ? *guessed : ParserATNSimulator::adaptivePredict(input, decision, context);
  }

 private:
  /// Alternatives count from 1. Nothing if a later one than the first that fits begins with
  /// `token`.
  std::optional<std::size_t> guess(const antlr4::atn::DecisionState& decision,
                                   std::size_t token) const {
    std::optional<std::size_t> first;
    for (std::size_t index = 0; index < decision.transitions.size(); ++index) {
      const antlr4::misc::IntervalSet& next = atn.nextTokens(decision.transitions[index]->target);
      const bool begins = next.contains(token);
      if (first && begins) {
        return std::nullopt;
      }
      if (!first && (begins || next.contains(antlr4::Token::EPSILON))) {
        first = index + 1;
      }
    }
    return first;
  }
};

}  // namespace

void predictGreedily(antlr4::Parser& parser) {
  // The parser owns its interpreter, and deletes the one that it had.
  parser.setInterpreter(
      new GreedyPrediction(parser, *parser.getInterpreter<antlr4::atn::ParserATNSimulator>()));
}

}  // namespace semlab
