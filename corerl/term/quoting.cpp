#include "corerl/term/quoting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/source/utf8.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

constexpr auto kReservedWords = std::to_array<std::string_view>(
    {"after", "and",  "andalso", "band",   "begin",   "bnot", "bor", "bsl",  "bsr",
     "bxor",  "case", "catch",   "cond",   "div",     "end",  "fun", "if",   "let",
     "not",   "of",   "or",      "orelse", "receive", "rem",  "try", "when", "xor"});

bool isLowerLetter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 0xDF && c <= 0xFF && c != 0xF7);
}

bool isNameCharacter(char32_t c) {
  return isLowerLetter(c) || (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
         (c >= '0' && c <= '9') || c == '_' || c == '@';
}

/// How a notation writes the characters between quotes.
struct Escaping {
  std::u32string_view named;  ///< The control characters that it has a letter for.
  bool hasHighControls;       ///< Whether 128 to 159 go in octal too.
  bool hasHexadecimal;        ///< Whether what is beyond Latin-1 goes in hexadecimal.
};

constexpr std::u32string_view kControls = U"\n\r\t\v\b\f\x1B\x7F";
constexpr std::string_view kControlLetters = "nrtvbfed";

constexpr Escaping kErlangEscaping{kControls, true, true};
constexpr Escaping kCoreEscaping{kControls, false, false};
constexpr Escaping kDisplayEscaping{kControls.substr(0, 6), true, false};

bool isHighControl(char32_t code) { return code >= 0x80 && code < 0xA0; }

std::string inQuotes(const std::u32string& codes, char quote, const Escaping& escaping) {
  std::string text(1, quote);
  for (const char32_t code : codes) {
    if (code == '\\' || code == static_cast<char32_t>(quote)) {
      text += {'\\', static_cast<char>(code)};
    } else if (const std::size_t index = escaping.named.find(code); index < escaping.named.size()) {
      text += {'\\', kControlLetters[index]};
    } else if (code > 0xFF && escaping.hasHexadecimal) {
      text += fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(code));
    } else if (code < ' ' || (isHighControl(code) && escaping.hasHighControls)) {
      text += fmt::format("\\{:03o}", static_cast<std::uint32_t>(code));
    } else {
      appendUtf8(text, code);
    }
  }
  return text + quote;
}

bool isWord(const std::u32string& codes) {
  return !codes.empty() && isLowerLetter(codes.front()) &&
         std::all_of(codes.begin(), codes.end(), isNameCharacter);
}

/// Within a string, `erlang:display/1` escapes these two and not even the backslash.
void appendDisplayed(std::string& text, std::size_t code) {
  if (code == '\n' || code == '"') {
    text += {'\\', code == '"' ? '"' : 'n'};
  } else {
    appendUtf8(text, static_cast<char32_t>(code));
  }
}

bool isVisibleAscii(std::size_t code) { return code >= ' ' && code < 0x7F; }

std::optional<std::string> displayedList(Term list) {
  std::string text = "\"";
  for (; list.isCons() && list.head().isSmall(); list = list.tail()) {
    const std::size_t code = list.head().asCount();
    const bool isSpace = code == '\n' || code == '\r' || code == '\t';
    if (!isVisibleAscii(code) && !isSpace && (code < 0xA0 || code > 0xFF)) {
      break;
    }
    appendDisplayed(text, code);
  }
  noteWork(text.size());
  return list.isNil() ? std::optional(text + '"') : std::nullopt;
}

std::optional<std::string> displayedBinary(BitView bits) {
  std::string text = "<<\"";
  for (std::size_t at = 0; at < bits.size; at += 8) {
    if (!isVisibleAscii(bits.read(at, 8))) {
      return std::nullopt;
    }
    appendDisplayed(text, bits.read(at, 8));
    noteWork(1);
  }
  return text + "\">>";
}

}  // namespace

std::string atomText(Symbol name) {
  const std::u32string codes = codePoints(name.text());
  const bool isPlain = isWord(codes) && !std::binary_search(kReservedWords.begin(),
                                                            kReservedWords.end(), name.text());
  return isPlain ? name.text() : inQuotes(codes, '\'', kErlangEscaping);
}

std::string coreAtomText(Symbol name) {
  return inQuotes(codePoints(name.text()), '\'', kCoreEscaping);
}

std::string coreStringText(std::string_view text) {
  return inQuotes(codePoints(text), '"', kCoreEscaping);
}

std::string displayedAtomText(Symbol name) {
  const std::u32string codes = codePoints(name.text());
  const bool isPlain = isWord(codes) && codes.find('@') == std::u32string::npos;
  return isPlain ? name.text() : inQuotes(codes, '\'', kDisplayEscaping);
}

std::optional<std::string> displayedString(Term term) {
  if (term.isCons()) {
    return displayedList(term);
  }
  return term.isBinary() && bitsOf(term).size != 0 ? displayedBinary(bitsOf(term)) : std::nullopt;
}

}  // namespace semlab::corerl
