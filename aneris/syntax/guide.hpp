#pragma once

// Heavy: include this from the parsers only.
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "aneris/syntax/outline.hpp"
#include "aneris/syntax/vocabulary.hpp"
#include "common/parse/antlr.hpp"
#include "common/source/error_list.hpp"

namespace semlab::aneris {

/// What a Guide must know of a syntax. Rules are given by their indices.
struct Dialect {
  std::size_t sequenceRule = 0;
  std::size_t statementRule = 0;
  std::size_t definitionRule = 0;
  std::span<const std::string_view> blockWords;  ///< Those that an `end` closes.
  std::span<const Hint> hints;
};

/// Steers a parser by the outline of its text, where ANTLR alone would be slow or would go astray.
///
/// After a `;` it says whether the sequence goes on. ANTLR would read ahead to the end of what
/// follows, at each level of nesting again.
///
/// After an error it goes on at the `in` of the innermost `let`, or else at the next top-level
/// definition. It repairs nothing, as a wrong guess brings errors that are not there.
class Guide final : public antlr4::DefaultErrorStrategy {
 public:
  /// Must outlive the parsing.
  Guide(antlr4::Parser& parser, Dialect dialect);

  /// Throws Rejected if the text had errors.
  void rejectIfAny() const { errors_.rejectIfAny(); }

  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) override;
  void recover(antlr4::Parser* parser, std::exception_ptr error) override;
  void sync(antlr4::Parser* parser) override;

 private:
  class Prediction;

  void reportUnwantedToken(antlr4::Parser* parser) override;
  bool singleTokenInsertion(antlr4::Parser* /*parser*/) override { return false; }
  antlr4::Token* singleTokenDeletion(antlr4::Parser* /*parser*/) override { return nullptr; }

  const Outline& outline();
  bool startsStatement(const antlr4::Token& token);
  bool startsLaterDefinition(std::size_t let);
  void rejectToken(antlr4::Token* token) const;
  /// The `in` of the present rule, if that is a `let` whose end is certain and still ahead.
  std::optional<std::size_t> endOfBinding();
  void skipToNextDefinition();

  antlr4::Parser& parser_;
  Dialect dialect_;
  std::optional<Outline> outline_;
  std::size_t item_ = 0;  // The first token of the top-level item that is being read.
  ErrorList errors_;
};

}  // namespace semlab::aneris
