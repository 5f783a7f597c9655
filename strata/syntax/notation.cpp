#include "strata/syntax/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <cstdlib>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"

namespace semlab::strata {
namespace {

// clang-format off
constexpr std::array kNotations = std::to_array<Notation>({
  // symbol    level  fixity          bool       int             real        bit vector
  {"<==>",     4,     Fixity::None,   "<==>",    "",             "",         ""},
  {"==>",      5,     Fixity::Right,  "==>",     "",             "",         ""},
  {"||",       8,     Fixity::Left,   "||",      "",             "",         ""},
  {"&&",       10,    Fixity::Left,   "&&",      "",             "",         ""},
  {"==",       15,    Fixity::None,   "",        "",             "",         "",     true},
  {"!=",       15,    Fixity::None,   "",        "",             "",         "",     true},
  {"<",        15,    Fixity::None,   "",        "int.lt",       "real.lt",  "uLt",  true},
  {"<=",       15,    Fixity::None,   "",        "int.le",       "real.le",  "uLe",  true},
  {">",        15,    Fixity::None,   "",        "int.gt",       "real.gt",  "uGt",  true},
  {">=",       15,    Fixity::None,   "",        "int.ge",       "real.ge",  "uGe",  true},
  {"<s",       20,    Fixity::Left,   "",        "",             "",         "sLt",  true},
  {"<=s",      20,    Fixity::Left,   "",        "",             "",         "sLe",  true},
  {">s",       20,    Fixity::Left,   "",        "",             "",         "sGt",  true},
  {">=s",      20,    Fixity::Left,   "",        "",             "",         "sGe",  true},
  {"&",        20,    Fixity::Left,   "",        "",             "",         "and"},
  {"|",        20,    Fixity::Left,   "",        "",             "",         "or"},
  {"^",        20,    Fixity::Left,   "",        "",             "",         "xor"},
  {"<<",       20,    Fixity::Left,   "",        "",             "",         "shl"},
  {">>",       20,    Fixity::Left,   "",        "",             "",         "uShr"},
  {">>s",      20,    Fixity::Left,   "",        "",             "",         "sShr"},
  {"sdiv",     20,    Fixity::Left,   "",        "",             "",         "sDiv"},
  {"smod",     20,    Fixity::Left,   "",        "",             "",         "sMod"},
  {"safesdiv", 20,    Fixity::Left,   "",        "",             "",         "safeSDiv"},
  {"safesmod", 20,    Fixity::Left,   "",        "",             "",         "safeSMod"},
  {"+",        25,    Fixity::Left,   "",        "int.add",      "real.add", "add"},
  {"-",        25,    Fixity::Left,   "",        "int.sub",      "real.sub", "sub"},
  {"safe+",    25,    Fixity::Left,   "",        "",             "",         "safeAdd"},
  {"safe-",    25,    Fixity::Left,   "",        "",             "",         "safeSub"},
  {"*",        30,    Fixity::Left,   "",        "int.mul",      "real.mul", "mul"},
  {"safe*",    30,    Fixity::Left,   "",        "",             "",         "safeMul"},
  {"div",      30,    Fixity::Left,   "",        "int.div",      "real.div", "uDiv"},
  {"mod",      30,    Fixity::Left,   "",        "int.mod",      "",         "uMod"},
  {"/",        30,    Fixity::Left,   "",        "int.safeDiv",  "",         ""},
  {"%",        30,    Fixity::Left,   "",        "int.safeMod",  "",         ""},
  {"/t",       30,    Fixity::Left,   "",        "int.safeDivT", "",         ""},
  {"%t",       30,    Fixity::Left,   "",        "int.safeModT", "",         ""},
  {"!",        40,    Fixity::Prefix, "!",       "",             "",         ""},
  {"-",        40,    Fixity::Prefix, "",        "int.neg",      "real.neg", "neg"},
  {"~",        40,    Fixity::Prefix, "",        "",             "",         "not"},
  {"safe_neg", 40,    Fixity::Prefix, "",        "",             "",         "safeNeg"},
});

constexpr std::array kReservedWords = std::to_array<std::string_view>({
  "assert", "assume", "axiom", "call", "const", "cover", "datatype", "decreases", "distinct",
  "else", "ensures", "exists", "exit", "false", "forall", "free", "fun", "function", "havoc", "if",
  "inline", "inout", "invariant", "mapConst", "old", "out", "procedure", "rec", "requires",
  "safe_neg", "spec", "then", "true", "type", "var", "while",
});
// clang-format on

constexpr int kLargestExponent = 1'000'000;
/// The last character of SMT-LIB's strings.
constexpr char32_t kLastCharacter = 0x2FFFF;

std::string withoutSeparators(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '_');
  return digits;
}

/// Reads what follows a backslash, and moves `offset` past it.
char32_t readEscape(Span token, std::size_t& offset) {
  const std::string_view text = token.text();
  const char letter = text[offset++];
  constexpr std::string_view kLetters = "\\\"'ntr";
  if (const std::size_t index = kLetters.find(letter); index != std::string_view::npos) {
    return U"\\\"'\n\t\r"[index];
  }
  const bool braced = letter == 'u' && text[offset] == '{';
  const std::size_t first = offset + (braced ? 1 : 0);
  const std::size_t fixed = letter == 'x' ? 2 : 4;
  const std::size_t length = braced ? std::min(text.find('}', first), text.size()) - first : fixed;
  const auto code = Integer::parse(text.substr(first, length), 16);
  if ((letter != 'x' && letter != 'u') || !code || code->sign() < 0 ||
      *code > std::uint32_t{kLastCharacter}) {
    reject(token.file->span(token.begin + offset - 2, token.begin + offset),
           R"(unknown escape; a string may hold \\, \", \', \n, \t, \r, \xHH, \uHHHH and \u{H…})");
  }
  offset = first + length + (braced ? 1 : 0);
  return static_cast<char32_t>(code->small());
}

}  // namespace

std::span<const Notation> notations() { return kNotations; }

const Notation& notationOf(std::string_view symbol, bool prefix) {
  for (const Notation& notation : kNotations) {
    if (notation.symbol == symbol && (notation.fixity == Fixity::Prefix) == prefix) {
      return notation;
    }
  }
  internalError(fmt::format("no notation for `{}`", symbol));
}

Symbol readIdentifier(Span token) {
  const std::string_view text = token.text();
  if (!text.starts_with('|')) {
    return Symbol(text);
  }
  std::string name;
  for (std::size_t offset = 1; offset + 1 < text.size(); ++offset) {
    const bool escapes =
        text[offset] == '\\' && (text[offset + 1] == '\\' || text[offset + 1] == '|');
    offset += escapes ? 1 : 0;
    name += text[offset];
  }
  return Symbol(name);
}

Integer readNumber(Span token) {
  const std::string digits = lowerCase(withoutSeparators(token.text()));
  const std::size_t prefix =
      digits.size() < 2 ? std::string::npos : std::string_view("xob").find(digits[1]);
  const auto number = prefix == std::string::npos
                          ? Integer::parse(digits)
                          : Integer::parse(digits.substr(2), std::array{16, 8, 2}[prefix]);
  if (!number) {
    reject(token, "this number has no digits");
  }
  return *number;
}

Rational readDecimal(Span token) {
  const std::string text = withoutSeparators(token.text());
  const std::size_t mark = text.find_first_of("eE");
  if (mark != std::string::npos &&
      std::abs(std::strtod(&text[mark + 1], nullptr)) > kLargestExponent) {
    reject(token, fmt::format("the exponent of this number is too large; the limit is {}",
                              kLargestExponent));
  }
  return parseDecimal(text).value();
}

std::u32string readString(Span token) {
  const std::string_view text = token.text();
  std::u32string characters;
  for (std::size_t offset = 1; offset + 1 < text.size();) {
    const Character next = decodeUtf8(text, offset);
    offset += next.length;
    if (next.code > kLastCharacter) {
      reject(token, "a string may hold characters up to U+2FFFF, as in SMT-LIB");
    }
    characters += next.code == '\\' ? readEscape(token, offset) : next.code;
  }
  return characters;
}

std::string writeIdentifier(Symbol name) {
  const std::string& text = name.text();
  const auto starts = [](unsigned char c) { return std::isalpha(c) != 0 || c == '_' || c == '$'; };
  const auto continues = [&](unsigned char c) {
    return starts(c) || std::isdigit(c) != 0 ||
           std::string_view("'.?!@").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && starts(text[0]) && std::all_of(text.begin(), text.end(), continues) &&
      !std::binary_search(kReservedWords.begin(), kReservedWords.end(), text)) {
    return text;
  }
  std::string quoted = "|";
  for (const char character : text) {
    quoted += character == '|' || character == '\\' ? "\\" : "";
    quoted += character;
  }
  return quoted + "|";
}

std::string writeReal(const Rational& number) {
  if (sgn(number) < 0) {
    return "-" + writeReal(-number);
  }
  mpz_class rest = number.get_den();
  const std::size_t twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(2).get_mpz_t());
  const std::size_t fives =
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  if (rest != 1) {
    return fmt::format("frac{{{}, {}}}", number.get_num().get_str(), number.get_den().get_str());
  }
  const std::size_t places = std::max({twos, fives, std::size_t{1}});
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, places);
  std::string digits = fmt::format(
      "{:0>{}}", mpz_class(number.get_num() * scale / number.get_den()).get_str(), places + 1);
  return digits.insert(digits.size() - places, ".");
}

std::string writeString(const std::u32string& text) {
  constexpr std::u32string_view kEscaped = U"\\\"\n\t\r";
  std::string quoted = "\"";
  for (const char32_t code : text) {
    if (const std::size_t index = kEscaped.find(code); index != std::u32string_view::npos) {
      quoted += {'\\', "\\\"ntr"[index]};
    } else if (code < 0x20 || (code >= 0x7F && code <= 0xA0) || (code >= 0xD800 && code < 0xE000)) {
      quoted += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code));
    } else {
      appendUtf8(quoted, code);
    }
  }
  return quoted + '"';
}

bool isNumbered(std::string_view name, std::string_view prefix) {
  return name.starts_with(prefix) && name.size() > prefix.size() &&
         name.find_first_not_of("0123456789", prefix.size()) == std::string_view::npos;
}

Type bitVectorType(std::string_view digits, Span where) {
  const auto width = Integer::parse(digits);
  if (!width || *width < 1 || *width > kWidestBitVector) {
    reject(where, fmt::format("the width of a bit vector must be from 1 to {}", kWidestBitVector));
  }
  return Type::bitVector(static_cast<std::uint32_t>(width->small()));
}

}  // namespace semlab::strata
