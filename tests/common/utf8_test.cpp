#include "common/source/utf8.hpp"

#include <catch2/catch.hpp>

namespace semlab {

TEST_CASE("UTF-8 round-trips characters of every length") {
  for (const char32_t code : {U'a', U'é', U'λ', U'↦', U'\U0001F600'}) {
    std::string text;
    appendUtf8(text, code);
    CHECK(decodeUtf8(text, 0).code == code);
    CHECK(decodeUtf8(text, 0).length == text.size());
  }
}

TEST_CASE("bytes that are not UTF-8 are read as Latin-1") {
  CHECK(validUtf8("caf\xE9 λ") == "café λ");
  CHECK(countCharacters("\xC0\x80") == 2);      // Overlong.
  CHECK(countCharacters("\xED\xA0\x80") == 3);  // A surrogate.
  CHECK(countCharacters("\xE2\x86") == 2);      // Cut off.
}

}  // namespace semlab
