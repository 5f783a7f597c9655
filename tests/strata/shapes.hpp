#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace semlab::strata::test {

/// Replaces each `?` and letter in `shape` by what `fill` gives for the letter, from left to right.
template <class Fill>
std::string expand(std::string_view shape, const Fill& fill) {
  std::string text;
  for (std::size_t at = 0; at < shape.size(); ++at) {
    text += shape[at] == '?' ? fill(shape[++at]) : std::string(1, shape[at]);
  }
  return text;
}

using Shapes = std::vector<std::string_view>;

}  // namespace semlab::strata::test
