#include "ivy/syntax/lexer.hpp"

#include <fmt/core.h>

#include <map>
#include <unordered_map>

#include "grammars/ivy/IvyParser.h"
#include "ivy/syntax/parser.hpp"

namespace semlab::ivy {
namespace {

using Tokens = grammar::IvyParser;
using Literals = std::unordered_map<std::string, std::size_t>;

Literals readLiterals() {
  const Tokens parser(nullptr);
  const antlr4::dfa::Vocabulary& vocabulary = parser.getVocabulary();
  Literals types;
  for (std::size_t type = 1; type <= vocabulary.getMaxTokenType(); ++type) {
    if (const std::string quoted = vocabulary.getLiteralName(type); !quoted.empty()) {
      types.emplace(quoted.substr(1, quoted.size() - 2), type);
    }
  }
  return types;
}

/// The keywords and signs that the grammar spells out, with their token types.
const Literals& literals() {
  static const Literals kLiterals = readLiterals();
  return kLiterals;
}

std::size_t typeOfWord(const std::string& word, Dialect dialect) {
  if (word[0] >= 'A' && word[0] <= 'Z') {
    return dialect.fragment ? Tokens::IDENTIFIER : Tokens::VARIABLE;
  }
  const auto keyword = literals().find(word);
  return keyword == literals().end() || dialect.frees(word) ? std::size_t{Tokens::IDENTIFIER}
                                                            : keyword->second;
}

}  // namespace

std::unique_ptr<antlr4::Token> DialectLexer::nextToken() {
  std::unique_ptr<antlr4::Token> token = IvyWordsLexer::nextToken();
  while (token->getType() == FOREIGN_SIGN && spanOf(token.get()).text().starts_with("//")) {
    errors->add(spanOf(token.get()), "a comment begins with `#` in Ivy");
    token = IvyWordsLexer::nextToken();
  }
  static_cast<antlr4::CommonToken&>(*token).setType(typeFor(*token));
  return token;
}

std::size_t DialectLexer::typeFor(const antlr4::Token& token) const {
  switch (token.getType()) {
    case NUMERAL: return Tokens::NUMERAL;
    case STRING: return Tokens::STRING;
    case NATIVE_CODE: return Tokens::NATIVE_CODE;
    case BIT_RANGE: return Tokens::BIT_RANGE;
    case WORD: return typeOfWord(token.getText(), dialect);
    case SIGN: return literals().at(token.getText());
    case FOREIGN_SIGN: return typeMeantBy(spanOf(&token));
    default: return token.getType();
  }
}

std::size_t DialectLexer::typeMeantBy(Span sign) const {
  static const std::map<std::string_view, std::string> kMeant{
      {"!", "~"}, {"!=", "~="}, {"==", "="}, {"&&", "&"}, {"||", "|"}, {"=>", "->"}};
  const std::string& meant = kMeant.at(sign.text());
  errors->add(sign, fmt::format("Ivy writes `{}` for `{}`", meant, sign.text()));
  return literals().at(meant);
}

bool isReserved(const std::string& word, Dialect dialect) {
  return literals().contains(word) && !dialect.frees(word);
}

}  // namespace semlab::ivy
