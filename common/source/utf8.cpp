#include "common/source/utf8.hpp"

#include <array>

namespace semlab {

Character decodeUtf8(std::string_view text, std::size_t offset) {
  const auto byteAt = [&](std::size_t index) { return static_cast<unsigned char>(text[index]); };
  const char32_t lead = byteAt(offset);
  const Character latin1{lead, 1};
  if (lead < 0xC2 || lead > 0xF4) {
    return latin1;
  }
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (offset + length > text.size()) {
    return latin1;
  }
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t index = offset + 1; index < offset + length; ++index) {
    if ((byteAt(index) & 0xC0U) != 0x80) {
      return latin1;
    }
    code = (code << 6U) | (byteAt(index) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeastOfLength{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  const bool valid = code >= kLeastOfLength[length] && code <= 0x10FFFF && !surrogate;
  return valid ? Character{code, length} : latin1;
}

void appendUtf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text.push_back(static_cast<char>(code));
    return;
  }
  const unsigned trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing))));
  for (unsigned index = trailing; index-- > 0;) {
    text.push_back(static_cast<char>(0x80U | ((code >> (6 * index)) & 0x3FU)));
  }
}

std::u32string codePoints(std::string_view text) {
  std::u32string codes;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decodeUtf8(text, offset);
    codes += character.code;
    offset += character.length;
  }
  return codes;
}

std::size_t countCharacters(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t offset = 0; offset < text.size(); offset += decodeUtf8(text, offset).length) {
    ++count;
  }
  return count;
}

std::string_view firstCharacters(std::string_view text, std::size_t count) {
  std::size_t offset = 0;
  for (; count > 0 && offset < text.size(); --count) {
    offset += decodeUtf8(text, offset).length;
  }
  return text.substr(0, offset);
}

std::string validUtf8(std::string_view text) {
  std::string valid;
  valid.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decodeUtf8(text, offset);
    appendUtf8(valid, character.code);
    offset += character.length;
  }
  return valid;
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string copies;
  for (; times > 0; --times) {
    copies += text;
  }
  return copies;
}

std::vector<std::string> splitParagraphs(std::string_view text) {
  std::vector<std::string> paragraphs;
  bool spaced = false;
  int newlines = 2;
  for (const char character : text) {
    if (character == ' ' || character == '\t' || character == '\n') {
      spaced = true;
      newlines += character == '\n' ? 1 : 0;
      continue;
    }
    if (newlines >= 2) {
      paragraphs.emplace_back();
    } else if (spaced) {
      paragraphs.back() += ' ';
    }
    paragraphs.back() += character;
    spaced = false;
    newlines = 0;
  }
  return paragraphs;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lower;
}

}  // namespace semlab
