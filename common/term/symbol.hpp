#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace semlab {

/// An interned name: one word, compared by address, ordered and hashed by its text.
/// Symbols live as long as the process and may be shared between threads.
class Symbol {
 public:
  /// The empty name.
  Symbol();
  explicit Symbol(std::string_view text);
  /// The symbol with this text, if one has been made.
  static std::optional<Symbol> find(std::string_view text);

  const std::string& text() const { return entry_->text; }
  bool empty() const { return entry_->text.empty(); }
  std::uint64_t hash() const { return entry_->hash; }

  /// For tagged values: the low four bits are zero.
  std::uintptr_t bits() const { return reinterpret_cast<std::uintptr_t>(entry_); }
  static Symbol fromBits(std::uintptr_t bits) {
    return Symbol(reinterpret_cast<const Entry*>(bits));  // NOLINT(performance-no-int-to-ptr)
  }

  friend bool operator==(Symbol a, Symbol b) { return a.entry_ == b.entry_; }
  friend std::strong_ordering operator<=>(Symbol a, Symbol b) {
    return a == b ? std::strong_ordering::equal : a.text() <=> b.text();
  }

 private:
  struct alignas(16) Entry {
    std::string text;
    std::uint64_t hash;
  };

  explicit Symbol(const Entry* entry) : entry_(entry) {}
  static const Entry* lookUp(std::string_view text, bool create);

  const Entry* entry_;
};

}  // namespace semlab

template <>
struct std::hash<semlab::Symbol> {
  std::size_t operator()(semlab::Symbol symbol) const { return symbol.hash(); }
};
