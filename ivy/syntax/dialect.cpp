#include "ivy/syntax/dialect.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/source/diagnostic.hpp"
#include "common/term/among.hpp"

namespace semlab::ivy {
namespace {

constexpr int kOldestMinor = 6;
constexpr int kNewestMinor = 8;

constexpr auto kReservedFrom17 = std::to_array<std::string_view>(
    {"apply",  "around", "autoinstance",   "constructor", "decreases", "ensure",    "explicit",
     "finite", "forget", "implementation", "parameter",   "require",   "showgoals", "specification",
     "spoil",  "tactic", "theorem",        "thunk",       "unfold",    "isa"});

constexpr auto kReservedFrom18 = std::to_array<std::string_view>(
    {"common", "debug", "field", "for", "global", "process", "subclass", "template", "unprovable",
     "whenfirst", "whenlast", "whennext", "whenprev", "wire"});

std::string_view withoutBlanks(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  return first == std::string_view::npos
             ? std::string_view()
             : text.substr(first, text.find_last_not_of(" \t\r") - first + 1);
}

}  // namespace

Dialect Dialect::of(const SourceFile& file) {
  constexpr std::string_view kMarker = "#lang";
  // Ivy wants the marker on line 1; after blank lines it would still not mean the fragment.
  const std::size_t start = std::min(file.text().find_first_not_of(" \t\n"), file.text().size());
  const Span line = file.lineSpan(file.lineAt(start));
  const std::string_view text = withoutBlanks(line.text());
  if (!text.starts_with(kMarker)) {
    return {.fragment = true};
  }
  const std::string_view language = withoutBlanks(text.substr(kMarker.size()));
  for (int minor = kOldestMinor; minor <= kNewestMinor; ++minor) {
    if (language == fmt::format("ivy1.{}", minor)) {
      return {.minor = minor};
    }
  }
  if (!language.starts_with("ivy")) {
    reject(line, "expected `#lang ivy1.6`, `#lang ivy1.7` or `#lang ivy1.8`");
  }
  unsupported(line, fmt::format("`#lang {}` (semlab reads ivy1.6 to ivy1.8)", language));
}

bool Dialect::frees(std::string_view word) const {
  if (word == "skip" || (word == "for" && fragment)) {
    return !fragment;
  }
  if (word == "ensures") {
    return minor >= 8;
  }
  return (minor < 7 && isAmong(word, kReservedFrom17)) ||
         (minor < 8 && isAmong(word, kReservedFrom18));
}

std::string keywordMeantBy(std::string_view word) {
  static const std::vector<std::string> kCommonest{
      "action",    "after",      "assert",     "assume",     "axiom",    "before",
      "call",      "conjecture", "definition", "ensure",     "export",   "function",
      "implement", "import",     "include",    "individual", "instance", "instantiate",
      "interpret", "invariant",  "isolate",    "local",      "module",   "object",
      "property",  "relation",   "require",    "type",       "while"};
  return isAmong(word, kCommonest) ? "" : didYouMean(word, kCommonest);
}

}  // namespace semlab::ivy
