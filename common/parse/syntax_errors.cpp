#include "common/parse/syntax_errors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "common/parse/antlr.hpp"
#include "common/source/look_alikes.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

constexpr std::size_t kMaxListedTokens = 4;

std::string describeStrayText(std::string_view text) {
  const char32_t code = decodeUtf8(text, 0).code;
  const auto number = static_cast<std::uint32_t>(code);
  if (const std::optional<std::string> lookAlike = firstLookAlike(firstCharacters(text, 1))) {
    return "unexpected " + *lookAlike;
  }
  if (code == '"' || code == '\'') {
    return "this quotation is not closed, or has an escape that the language lacks";
  }
  if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
    return fmt::format("unexpected control character U+{:04X}", number);
  }
  const std::string character = validUtf8(firstCharacters(text, 1));
  return code < 0x80 ? fmt::format("unexpected character `{}`", character)
                     : fmt::format("unexpected character `{}` (U+{:04X})", character, number);
}

/// "matchArm" and "MATCH_ARM" both give "a match arm".
std::string nounFor(std::string_view name) {
  std::string words;
  for (std::size_t index = 0; index < name.size(); ++index) {
    if (index > 0 && std::isupper(name[index]) != 0 && std::islower(name[index - 1]) != 0) {
      words += ' ';
    }
    words += name[index] == '_' ? ' ' : name[index];
  }
  words = lowerCase(words);
  const bool vowel = words.find_first_of("aeiou") == 0;
  return (vowel ? "an " : "a ") + words;
}

/// What follows an underscore tells the grammar's rules apart, and is no word of the language.
std::string nounForRule(antlr4::Parser& parser) {
  const std::string& name = parser.getRuleNames()[parser.getContext()->getRuleIndex()];
  return nounFor(name.substr(0, name.find('_')));
}

std::string describeTokenType(const antlr4::Parser& parser, std::size_t type) {
  if (type == antlr4::Token::EOF) {
    return "the end of the input";
  }
  const std::string literal = parser.getVocabulary().getLiteralName(type);
  return literal.empty() ? nounFor(parser.getVocabulary().getSymbolicName(type))
                         : fmt::format("`{}`", literal.substr(1, literal.size() - 2));
}

/// Few tokens are listed. Many are summed up by the rule that they would start.
std::string describeExpected(antlr4::Parser& parser) {
  const std::vector<ssize_t> types = parser.getExpectedTokens().toList();
  std::vector<std::string> names;
  names.reserve(types.size());
  for (const ssize_t type : types) {
    names.push_back(describeTokenType(parser, static_cast<std::size_t>(type)));
  }
  if (!names.empty() && names.size() <= kMaxListedTokens) {
    return "; expected " + listInWords(names);
  }
  const bool atItsStart = parser.getContext()->start == parser.getCurrentToken();
  return (atItsStart ? "; expected " : " in ") + nounForRule(parser);
}

std::vector<std::string> keywordsAmong(const antlr4::Parser& parser,
                                       const std::vector<ssize_t>& types) {
  std::vector<std::string> keywords;
  for (const ssize_t type : types) {
    const std::string literal =
        type > 0 ? parser.getVocabulary().getLiteralName(static_cast<std::size_t>(type)) : "";
    if (literal.size() > 2 && std::isalpha(static_cast<unsigned char>(literal[1])) != 0) {
      keywords.push_back(literal.substr(1, literal.size() - 2));
    }
  }
  return keywords;
}

bool isName(const antlr4::Parser& parser, const antlr4::Token* token) {
  const std::string_view text = spanOf(token).text();
  return !text.empty() && std::isalpha(static_cast<unsigned char>(text.front())) != 0 &&
         parser.getVocabulary().getLiteralName(token->getType()).empty();
}

/// A misspelt keyword reads as a name. Where a name is allowed, the error comes a token or two
/// later, so the names just before it on its line are tried against all keywords.
std::string suggestKeyword(antlr4::Parser& parser, const antlr4::Token* offending) {
  constexpr std::size_t kTokensBack = 3;
  constexpr std::size_t kShortestSuspect = 4;
  if (isName(parser, offending)) {
    const std::vector<ssize_t> expected = parser.getExpectedTokens().toList();
    std::string nearest = didYouMean(spanOf(offending).text(), keywordsAmong(parser, expected));
    if (!nearest.empty()) {
      return nearest;
    }
  }
  std::vector<ssize_t> all(parser.getVocabulary().getMaxTokenType() + 1);
  std::iota(all.begin(), all.end(), 0);
  const std::size_t index = offending->getTokenIndex();
  for (std::size_t back = 0; back <= std::min(kTokensBack, index); ++back) {
    const antlr4::Token* token = parser.getTokenStream()->get(index - back);
    const std::string_view text = spanOf(token).text();
    if (token->getLine() != offending->getLine() || !isName(parser, token) ||
        text.size() < kShortestSuspect) {
      continue;
    }
    if (const auto keyword = nearestName(text, keywordsAmong(parser, all), 1)) {
      return fmt::format("; did you mean `{}` for `{}`?", *keyword, text);
    }
  }
  return "";
}

bool afterLookAhead(const std::exception_ptr& error, const antlr4::Token* offending) {
  try {
    if (error) {
      std::rethrow_exception(error);
    }
  } catch (const antlr4::NoViableAltException& noAlternative) {
    return noAlternative.getStartToken() != offending;
  } catch (const antlr4::RecognitionException&) {
    return false;
  }
  return false;
}

void noteParserError(antlr4::Parser& parser, antlr4::Token* token, const std::exception_ptr& error,
                     ErrorList& errors) {
  Span span = spanOf(token);
  std::string found = fmt::format("`{}`", firstCharacters(span.text(), 40));
  if (token->getType() == antlr4::Token::EOF) {
    // Point just past the last thing written, not at the blank lines after it.
    const std::size_t end = span.file->text().find_last_not_of(" \t\n", span.begin - 1) + 1;
    span = span.file->span(end, end);
    found = "end of the input";
  }
  // After looking ahead, what the parser expects is about an earlier token, and would mislead.
  const std::string expected =
      afterLookAhead(error, token) ? " in " + nounForRule(parser) : describeExpected(parser);
  errors.add(span, "unexpected " + found + expected + suggestKeyword(parser, token));
}

void noteLexerError(antlr4::Lexer& lexer, ErrorList& errors) {
  const Span all = static_cast<SpanStream*>(lexer.getInputStream())->span();
  const Span rest = all.file->span(lexer.tokenStartCharIndex, all.end);
  errors.add(all.file->span(rest.begin, rest.begin), describeStrayText(rest.text()));
}

}  // namespace

void SyntaxErrors::syntaxError(antlr4::Recognizer* recognizer, antlr4::Token* offending,
                               std::size_t /*line*/, std::size_t /*column*/,
                               const std::string& /*message*/, std::exception_ptr error) {
  auto* parser = dynamic_cast<antlr4::Parser*>(recognizer);
  if (parser != nullptr) {
    noteParserError(*parser, offending, error, errors_);
  } else {
    noteLexerError(dynamic_cast<antlr4::Lexer&>(*recognizer), errors_);
  }
}

}  // namespace semlab
