#include "strata/syntax/length.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::strata {
namespace {

/// The tokens and trees of the shortest statement take more than 2,200 bytes.
constexpr std::uint64_t kStatementsInMiB = 480;

/// Past the comment or string that starts at `at`, or else past one character.
std::size_t skipPiece(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (rest.starts_with("//") || rest.starts_with("/*")) {
    const std::string_view end = rest[1] == '/' ? "\n" : "*/";
    return std::min(text.find(end, at + 2), text.size()) + end.size();
  }
  if (rest.starts_with('"')) {
    for (++at; at < text.size() && text[at] != '"';) {
      at += text[at] == '\\' ? 2 : 1;
    }
  }
  return at + 1;
}

}  // namespace

/// Between braces, each `;` ends a statement or a clause of a contract.
void checkStatementCount(const SourceFile& source, std::uint64_t memoryMiB) {
  const std::string_view text = source.text();
  std::int64_t depth = 0;
  std::int64_t statements = 0;
  for (std::size_t at = 0; at < text.size(); at = skipPiece(text, at)) {
    const std::string_view rest = text.substr(at);
    depth += (rest[0] == '{' ? 1 : 0) - (rest[0] == '}' ? 1 : 0);
    statements -= rest.starts_with("requires") || rest.starts_with("ensures") ? 1 : 0;
    if (rest[0] == ';' && depth > 0 && ++statements > 0 &&
        static_cast<std::uint64_t>(statements - 1) / kStatementsInMiB >= memoryMiB) {
      limitReached(source.span(at, at + 1),
                   fmt::format("more than {} statements do not fit in {} MiB of memory; --memory "
                               "raises the limit",
                               statements - 1, memoryMiB));
    }
  }
}

}  // namespace semlab::strata
