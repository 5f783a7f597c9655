#include "corerl/syntax/literals.hpp"

#include <charconv>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/segment.hpp"

namespace semlab::corerl {
namespace {

/// Takes one character from the front of `text`.
char32_t takeCharacter(std::string_view& text) {
  const Character character = text.empty() ? Character{0, 0} : decodeUtf8(text, 0);
  text.remove_prefix(character.length);
  return character.code;
}

/// Takes up to `most` digits; the result is no character if there are none or too many.
char32_t takeDigits(std::string_view& text, std::size_t most, int base) {
  std::uint32_t code = UINT32_MAX;
  const std::string_view digits = text.substr(0, most);
  const char* stop = std::from_chars(digits.data(), digits.data() + digits.size(), code, base).ptr;
  text.remove_prefix(static_cast<std::size_t>(stop - text.data()));
  return code;
}

/// Takes what follows a backslash.
char32_t takeEscape(std::string_view& text, Escapes escapes) {
  if (!text.empty() && text.front() >= '0' && text.front() <= '7') {
    return takeDigits(text, 3, 8);
  }
  const char32_t letter = takeCharacter(text);
  if (letter == '^') {
    return takeCharacter(text) & 31U;
  }
  if (letter == 'x' && escapes == Escapes::Erlang) {
    if (!text.starts_with('{')) {
      return takeDigits(text, 2, 16);
    }
    text.remove_prefix(1);
    const char32_t code = takeDigits(text, text.size(), 16);
    return takeCharacter(text) == '}' ? code : UINT32_MAX;
  }
  constexpr std::u32string_view kLetters = U"bdefnrstv";
  constexpr std::u32string_view kMeanings = U"\b\x7F\x1B\f\n\r \t\v";
  const std::size_t index = kLetters.find(letter);
  return index == std::u32string_view::npos ? letter : kMeanings[index];
}

char32_t takeEscapedCharacter(std::string_view& text, Span token, Escapes escapes) {
  char32_t code = takeCharacter(text);
  if (code == '\\') {
    code = takeEscape(text, escapes);
  }
  if (!isCharacter(Term::count(code))) {
    reject(token, "this escape stands for no character");
  }
  return code;
}

std::string withoutUnderscores(Span token) {
  std::string text(token.text());
  std::erase(text, '_');
  return text;
}

}  // namespace

std::string quotedText(Span token, Escapes escapes) {
  std::string_view rest = token.text().substr(1, token.text().size() - 2);
  std::string text;
  while (!rest.empty()) {
    appendUtf8(text, takeEscapedCharacter(rest, token, escapes));
  }
  return text;
}

Term atomLiteral(Span token, Escapes escapes) {
  const std::string name =
      token.text().starts_with('\'') ? quotedText(token, escapes) : validUtf8(token.text());
  if (name.size() > kMaxAtomLength && countCharacters(name) > kMaxAtomLength) {
    reject(token, "an atom has at most " + counted(kMaxAtomLength, "character"));
  }
  return Term::atom(name);
}

Term characterLiteral(Span token, Escapes escapes) {
  std::string_view rest = token.text().substr(1);
  return Term::count(takeEscapedCharacter(rest, token, escapes));
}

Term integerLiteral(Heap& heap, Span token) {
  std::string text = withoutUnderscores(token);
  int base = 10;
  if (const std::size_t hash = text.find('#'); hash != std::string::npos) {
    const std::size_t start = text.find_first_not_of("+-");
    base = 0;
    std::from_chars(text.data() + start, text.data() + hash, base);
    text.erase(start, hash + 1 - start);
  }
  if (base < 2 || base > 36) {
    reject(token, "the base of a number must be from 2 to 36");
  }
  try {
    const Term value = parseInteger(heap, text, base);
    if (value.isNone()) {
      reject(token, "this number has a digit that base " + std::to_string(base) + " lacks");
    }
    return value;
  } catch (const ErlangError&) {
    reject(token, "this integer is too large for Erlang");
  }
}

Term floatLiteral(Heap& heap, Span token) {
  const std::optional<double> value = parseFloat(withoutUnderscores(token));
  if (!value) {
    reject(token, "this number is too large for a float");
  }
  return makeFloat(heap, *value);
}

std::uint32_t arityLiteral(Span token) {
  std::string_view digits = token.text();
  const char32_t arity = takeDigits(digits, digits.size(), 10);
  if (!digits.empty() || arity > 255) {
    reject(token, "an arity must be from 0 to 255");
  }
  return arity;
}

}  // namespace semlab::corerl
