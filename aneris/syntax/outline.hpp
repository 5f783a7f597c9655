#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace semlab::aneris {

/// Which `in` ends each `let` of a text, judged by the nesting of its tokens alone. A `let` without
/// one is a top-level definition. Tokens are given by their positions.
class Outline {
 public:
  /// `blockWords` are those that an `end` closes.
  Outline(std::span<const std::string_view> tokens, std::span<const std::string_view> blockWords);

  std::optional<std::size_t> inOf(std::size_t let) const;
  /// The first top-level definition that starts at `from` or later.
  std::optional<std::size_t> nextDefinition(std::size_t from) const;
  /// False if a bracket or an `in` lacks its partner, so that any `in` may be another `let`'s.
  bool isWellNested() const { return wellNested_ && brackets_.empty(); }

 private:
  void endLet(std::size_t in);
  void closeBracket();

  std::vector<std::size_t> lets_;      // Those that have no `in` so far.
  std::vector<std::size_t> brackets_;  // For each open one, how many of `lets_` lie outside it.
  std::unordered_map<std::size_t, std::size_t> ins_;
  bool wellNested_ = true;
};

}  // namespace semlab::aneris
