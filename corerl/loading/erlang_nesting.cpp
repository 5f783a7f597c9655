#include "corerl/loading/erlang_nesting.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::corerl {
namespace {

/// Measured on OTP 25: in 512 MiB erlc reads 960,000 levels of `(`, the cheapest, but not 998,400.
constexpr std::uint64_t kLevelsPerMiB = 1950;

/// Past the character at `at`, or the escape that starts there.
std::size_t pastCharacter(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(std::min(at, text.size()));
  return at + (rest.starts_with("\\^") ? 3 : (rest.starts_with('\\') ? 2 : 1));
}

/// Past the comment, string, quoted atom or character that starts at `at`, or else past one byte.
std::size_t pastPiece(std::string_view text, std::size_t at) {
  const char first = text[at++];
  if (first == '%') {
    return text.find('\n', at);
  }
  if (first == '"' || first == '\'') {
    while (at < text.size() && text[at] != first) {
      at = pastCharacter(text, at);
    }
    return at + 1;
  }
  return first == '$' ? pastCharacter(text, at) : at;
}

}  // namespace

void checkNestingForErlc(const SourceFile& source, const ErlangLimits& limits) {
  const std::string_view text = source.text();
  const std::uint64_t most = kLevelsPerMiB * limits.heapMiB;
  std::uint64_t depth = 0;
  for (std::size_t at = 0; at < text.size(); at = pastPiece(text, at)) {
    const std::string_view two = text.substr(at, 2);
    if (two[0] == '(' || two[0] == '[' || two[0] == '{' || two == "<<") {
      ++depth;
    } else if (two[0] == ')' || two[0] == ']' || two[0] == '}' || two == ">>") {
      depth -= depth > 0 ? 1 : 0;
    }
    if (depth > most) {
      reject(source.span(at, at + 1),
             "brackets are nested more than " + counted(most, "level") +
                 " deep, which erlc cannot read; --memory raises the limit");
    }
    at += two == "<<" || two == ">>" ? 1 : 0;
  }
}

}  // namespace semlab::corerl
