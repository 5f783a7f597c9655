#include "aneris/syntax/literals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"

namespace semlab::aneris {
namespace {

constexpr std::string_view kEscapeLetters = "ntrb\\\"' ";
constexpr std::string_view kEscapedBytes = "\n\t\r\b\\\"' ";

int baseOfPrefix(std::string_view digits) {
  const std::string prefix = lowerCase(digits.substr(0, 2));
  if (prefix == "0x") {
    return 16;
  }
  if (prefix == "0o") {
    return 8;
  }
  return prefix == "0b" ? 2 : 10;
}

/// Appends what the escape after a backslash stands for, and returns its length: 0 if it is none.
std::size_t readEscape(std::string_view rest, std::string& bytes) {
  if (const std::size_t simple = kEscapeLetters.find(rest[0]); simple != std::string_view::npos) {
    bytes += kEscapedBytes[simple];
    return 1;
  }
  if (rest[0] == '\n') {
    return std::min(rest.find_first_not_of(" \t", 1), rest.size());
  }
  const bool hexadecimal = rest[0] == 'x';
  const std::string_view digits = hexadecimal ? rest.substr(1, 2) : rest.substr(0, 3);
  const auto code = Integer::parse(digits, hexadecimal ? 16 : 10);
  if (rest.size() < 3 || digits.find_first_of("+-") == 0 || !code || *code > 255) {
    return 0;
  }
  bytes += static_cast<char>(code->small());
  return 3;
}

}  // namespace

Integer readInteger(Span token) {
  std::string digits(token.text());
  std::erase(digits, '_');
  const int base = baseOfPrefix(digits);
  const auto value = Integer::parse(std::string_view(digits).substr(base == 10 ? 0 : 2), base);
  if (!value) {
    reject(token, "this number has no digits");
  }
  return *value;
}

std::string readString(Span token) {
  const std::string_view text = token.text().substr(1, token.text().size() - 2);
  std::string bytes;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (text[offset] != '\\') {
      bytes += text[offset];
      continue;
    }
    const std::size_t length = readEscape(text.substr(offset + 1), bytes);
    if (length == 0) {
      const std::size_t backslash = token.begin + 1 + offset;
      reject(token.file->span(backslash, backslash + 1),
             R"(unknown escape: a backslash is written `\\`, and a byte `\065` or `\x41`)");
    }
    offset += length;
  }
  return bytes;
}

std::string quoted(std::string_view bytes) {
  std::string text = "\"";
  for (std::size_t offset = 0; offset < bytes.size();) {
    const char byte = bytes[offset];
    const Character character = decodeUtf8(bytes, offset);
    const std::size_t simple = kEscapedBytes.find(byte);
    if (simple != std::string_view::npos && byte != ' ' && byte != '\'') {
      text += {'\\', kEscapeLetters[simple]};
    } else if (character.length == 1 && (character.code < ' ' || character.code > '~')) {
      text += fmt::format("\\{:03}", static_cast<unsigned>(character.code));
    } else {
      text += bytes.substr(offset, character.length);
    }
    offset += character.length;
  }
  return text + '"';
}

}  // namespace semlab::aneris
