#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace semlab {

/// One character of a text, and the bytes that it takes.
struct Character {
  char32_t code = 0;
  std::size_t length = 1;
};

/// The character that starts at `offset`. A byte that starts no valid sequence is read as Latin-1.
Character decodeUtf8(std::string_view text, std::size_t offset);
void appendUtf8(std::string& text, char32_t code);
std::u32string codePoints(std::string_view text);
std::size_t countCharacters(std::string_view text);
std::string_view firstCharacters(std::string_view text, std::size_t count);
/// `text` with its Latin-1 bytes re-encoded, for formats that admit UTF-8 alone.
std::string validUtf8(std::string_view text);
std::string repeated(std::string_view text, std::size_t times);
/// Blank lines part the paragraphs; within one, all white space becomes single spaces.
std::vector<std::string> splitParagraphs(std::string_view text);
/// Folds ASCII letters only.
std::string lowerCase(std::string_view text);

}  // namespace semlab
