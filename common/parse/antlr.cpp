#include "common/parse/antlr.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <utility>

#include "common/parse/syntax_errors.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

[[noreturn]] void rejectNesting(Span span) {
  reject(span, fmt::format("the program is nested more than {} levels deep", kMaxNesting));
}

/// Stops the parser before its recursion can exhaust the stack.
class NestingGuard final : public antlr4::tree::ParseTreeListener {
 public:
  explicit NestingGuard(antlr4::Parser& parser) : parser_(parser) { parser.addParseListener(this); }
  NestingGuard(const NestingGuard&) = delete;
  NestingGuard& operator=(const NestingGuard&) = delete;
  ~NestingGuard() override { parser_.removeParseListeners(); }

  void enterEveryRule(antlr4::ParserRuleContext* context) override {
    if (++depth_ > kMaxNesting) {
      rejectNesting(spanOf(context->start));
    }
  }
  void exitEveryRule(antlr4::ParserRuleContext* /*context*/) override { --depth_; }
  void visitTerminal(antlr4::tree::TerminalNode* /*node*/) override {}
  void visitErrorNode(antlr4::tree::ErrorNode* /*node*/) override {}

 private:
  antlr4::Parser& parser_;
  std::size_t depth_ = 0;
};

/// A chain of left-associative operators deepens the tree without the parser recursing.
void checkTreeDepth(antlr4::ParserRuleContext* root) {
  std::vector<std::pair<antlr4::tree::ParseTree*, std::size_t>> pending{{root, 1}};
  while (!pending.empty()) {
    const auto [tree, depth] = pending.back();
    pending.pop_back();
    if (depth > kMaxNesting && !tree->children.empty()) {
      rejectNesting(spanOf(dynamic_cast<antlr4::ParserRuleContext&>(*tree).start));
    }
    for (antlr4::tree::ParseTree* child : tree->children) {
      pending.emplace_back(child, depth + 1);
    }
  }
}

/// Each open bracket is a level of the tree, so too many are refused before the rest is even read.
/// The count errs on the low side.
void fillCountingBrackets(antlr4::TokenStream& tokens) {
  for (std::size_t open = 0; tokens.LA(1) != antlr4::Token::EOF; tokens.consume()) {
    const std::string text = tokens.LT(1)->getText();
    if (text == "(" || text == "[" || text == "{") {
      if (++open > kMaxNesting) {
        rejectNesting(spanOf(tokens.LT(1)));
      }
    } else if (open > 0 && text.find_first_of(")]}") != std::string::npos) {
      --open;
    }
  }
  tokens.seek(0);
}

void readTokens(antlr4::Lexer& lexer, antlr4::Parser& parser) {
  SyntaxErrors errors;
  lexer.removeErrorListeners();
  lexer.addErrorListener(&errors);
  fillCountingBrackets(*parser.getTokenStream());
  lexer.removeErrorListeners();
  errors.rejectIfAny();
}

void setPrediction(antlr4::Parser& parser, antlr4::atn::PredictionMode mode) {
  parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(mode);
}

/// Quick, and right whenever it succeeds. Null if it does not.
antlr4::ParserRuleContext* parseQuickly(antlr4::Parser& parser, detail::StartRule start,
                                        const void* rule) {
  const NestingGuard guard(parser);
  setPrediction(parser, antlr4::atn::PredictionMode::SLL);
  parser.setErrorHandler(std::make_shared<antlr4::BailErrorStrategy>());
  try {
    return start(parser, rule);
  } catch (const antlr4::ParseCancellationException&) {
    return nullptr;
  }
}

antlr4::ParserRuleContext* parseFully(antlr4::Parser& parser, detail::StartRule start,
                                      const void* rule, const Recovery& recovery) {
  parser.reset();
  const NestingGuard guard(parser);
  SyntaxErrors errors;
  using antlr4::atn::PredictionMode;
  setPrediction(parser, recovery.sllSuffices ? PredictionMode::SLL : PredictionMode::LL);
  parser.setErrorHandler(recovery.strategy ? recovery.strategy
                                           : std::make_shared<antlr4::DefaultErrorStrategy>());
  parser.addErrorListener(&errors);
  antlr4::ParserRuleContext* tree = start(parser, rule);
  parser.removeErrorListeners();
  errors.rejectIfAny();
  return tree;
}

}  // namespace

SpanStream::SpanStream(Span span)
    : span_(span),
      text_(std::string_view(span.file->text()).substr(0, span.end)),
      offset_(span.begin) {}

void SpanStream::consume() {
  if (offset_ < text_.size()) {
    offset_ += decodeUtf8(text_, offset_).length;
  }
}

std::size_t SpanStream::LA(ssize_t ahead) {
  if (ahead < 0) {
    const auto back = static_cast<std::size_t>(-ahead);
    return back > offset_ - span_.begin ? antlr4::IntStream::EOF
                                        : static_cast<unsigned char>(text_[offset_ - back]);
  }
  std::size_t offset = offset_;
  for (; ahead > 1 && offset < text_.size(); --ahead) {
    offset += decodeUtf8(text_, offset).length;
  }
  return offset < text_.size() ? decodeUtf8(text_, offset).code : antlr4::IntStream::EOF;
}

void SpanStream::seek(std::size_t offset) {
  offset_ = std::clamp<std::size_t>(offset, span_.begin, text_.size());
}

std::string SpanStream::getText(const antlr4::misc::Interval& interval) {
  const auto end = std::min(static_cast<std::size_t>(interval.b + 1), text_.size());
  return std::string(span_.file->span(static_cast<std::size_t>(interval.a), end).text());
}

void BudgetedTokens::consume() {
  // Looking ahead by one token can cost as much as many steps of a machine.
  constexpr std::int64_t kStepsPerToken = 16;
  budget_.spend(kStepsPerToken);
  CommonTokenStream::consume();
}

std::size_t BudgetedTokens::fetch(std::size_t count) {
  budget_.spend(static_cast<std::int64_t>(count));
  return CommonTokenStream::fetch(count);
}

Span spanOf(const antlr4::Token* token) {
  const SourceFile* file = static_cast<SpanStream*>(token->getInputStream())->span().file;
  return file->span(token->getStartIndex(), token->getStopIndex() + 1);
}

Span spanOf(antlr4::tree::TerminalNode* node) { return spanOf(node->getSymbol()); }

Span spanOf(const antlr4::ParserRuleContext* context) {
  const Span first = spanOf(context->start);
  // A rule that matched nothing stops before it starts.
  return first.file->span(first.begin,
                          context->stop != nullptr ? spanOf(context->stop).end : first.begin);
}

antlr4::ParserRuleContext* detail::runParser(antlr4::Lexer& lexer, antlr4::Parser& parser,
                                             StartRule start, const void* rule,
                                             const Recovery& recovery) {
  // The parsers of a grammar share their caches, which ANTLR guards only in part.
  static std::mutex oneAtATime;
  const std::lock_guard lock(oneAtATime);
  readTokens(lexer, parser);
  parser.removeErrorListeners();
  antlr4::ParserRuleContext* tree = parseQuickly(parser, start, rule);
  if (tree == nullptr) {
    tree = parseFully(parser, start, rule, recovery);
  }
  checkTreeDepth(tree);
  return tree;
}

}  // namespace semlab

#ifdef SEMLAB_SANITIZED
/// ANTLR 4.9 drops a set of lexer states when a token ends after a predicate.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT(readability-identifier-naming)
  return "leak:LexerATNSimulator::computeTargetState\n";
}
extern "C" const char* __lsan_default_options() {  // NOLINT(readability-identifier-naming)
  return "print_suppressions=0";
}
#endif
