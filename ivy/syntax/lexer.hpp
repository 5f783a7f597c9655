#pragma once

// Heavy: for the parser's .cpp files only.

#include "common/parse/antlr.hpp"
#include "common/source/error_list.hpp"
#include "grammars/ivy/IvyWordsLexer.h"
#include "ivy/syntax/dialect.hpp"

namespace semlab::ivy {

/// Gives the words and signs of a text the token types of the parser.
class DialectLexer final : public grammar::IvyWordsLexer {
 public:
  using IvyWordsLexer::IvyWordsLexer;

  std::unique_ptr<antlr4::Token> nextToken() override;

  Dialect dialect;
  ErrorList* errors = nullptr;  ///< Takes the signs that belong to other languages.

 private:
  std::size_t typeFor(const antlr4::Token& token) const;
  /// Reports the sign, and gives the type of the one that was meant.
  std::size_t typeMeantBy(Span sign) const;
};

}  // namespace semlab::ivy
