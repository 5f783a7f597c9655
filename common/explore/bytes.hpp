#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace semlab {

/// Appends a number in as few bytes as it needs, seven bits to a byte.
inline void packNumber(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) {
    bytes.push_back(static_cast<char>(number | 0x80U));
  }
  bytes.push_back(static_cast<char>(number));
}

inline void packText(std::string& bytes, std::string_view text) {
  packNumber(bytes, text.size());
  bytes.append(text);
}

/// Reads back what `packNumber` and `packText` wrote. It trusts its input.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  const char* position() const { return rest_.data(); }
  std::uint64_t number() {
    std::uint64_t result = 0;
    for (unsigned shift = 0;; shift += 7) {
      const auto byte = static_cast<std::uint8_t>(rest_.front());
      rest_.remove_prefix(1);
      result |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) {
        return result;
      }
    }
  }
  std::string_view text() {
    const std::size_t length = number();
    const std::string_view result = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return result;
  }

 private:
  std::string_view rest_;
};

}  // namespace semlab
