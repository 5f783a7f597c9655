// Searching and splitting binaries.
#include <array>
#include <bitset>
#include <cstring>
#include <optional>

#include "corerl/bifs/families.hpp"
#include "corerl/bifs/stretch.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

/// One search of `binary:match`, `matches` or `split`.
class Search {
 public:
  Search(Heap& heap, Terms given, bool splits) : haystack_(bytesOf(heap, given[0])) {
    // Like the BEAM, this does not look at the pattern if there is nothing to search.
    if (!haystack_.empty()) {
      needles_ = needlesOf(heap, given[1]);
    }
    const Stretch scope = readOptions(given.size() == 3 ? given[2] : Term::nil(), splits);
    at_ = scope.start;
    haystack_ = haystack_.substr(0, scope.end());
    for (const std::string_view needle : needles_) {
      firstBytes_.set(static_cast<std::uint8_t>(needle.front()));
    }
  }

  /// A binary, a list of them, or what `compile_pattern` made of either.
  static std::vector<std::string_view> needlesOf(Heap& heap, Term pattern) {
    if (pattern.isTuple(2) && pattern[1].is(Box::Token)) {
      pattern = pattern[1][1];
    }
    std::vector<std::string_view> needles;
    for (const Term needle : pattern.isCons() ? elementsOf(pattern) : std::vector{pattern}) {
      require(!needles.emplace_back(bytesOf(heap, needle)).empty());
    }
    return needles;
  }

  /// The longest of the needles that start first.
  std::optional<Stretch> next() {
    if (needles_.size() == 1) {
      skipTo(needles_.front());
    }
    for (; at_ < haystack_.size(); ++at_) {
      if (const Stretch found{at_, longestHere()}; found.length != 0) {
        at_ = found.end();
        return found;
      }
    }
    return std::nullopt;
  }

  bool isGlobal = false;
  bool trimsEnd = false;
  bool trimsAll = false;

 private:
  /// Returns the scope. Like the BEAM, this ignores the tail of an improper list.
  Stretch readOptions(Term options, bool splits) {
    require(options.isList());
    Stretch scope{0, haystack_.size()};
    for (; options.isCons(); options = options.tail()) {
      const Term option = options.head();
      if (splits && option.isAtom()) {
        readFlag(nameOf(option));
      } else {
        require(option.isTuple(2) && isAtom(option[0], "scope"));
        scope = stretchOf(haystack_.size(), option[1]);
      }
    }
    return scope;
  }

  /// Unlike `find`, `memmem` takes linear time on every input.
  void skipTo(std::string_view needle) {
    const auto* found = static_cast<const char*>(
        memmem(haystack_.data() + at_, haystack_.size() - at_, needle.data(), needle.size()));
    at_ = found != nullptr ? static_cast<std::size_t>(found - haystack_.data()) : haystack_.size();
  }

  void readFlag(std::string_view flag) {
    require(flag == "global" || flag == "trim" || flag == "trim_all");
    (flag == "global" ? isGlobal : (flag == "trim" ? trimsEnd : trimsAll)) = true;
  }

  std::size_t longestHere() const {
    std::size_t longest = 0;
    if (firstBytes_[static_cast<std::uint8_t>(haystack_[at_])]) {
      for (const std::string_view needle : needles_) {
        noteWork(1 + needle.size() / 8);
        longest =
            haystack_.substr(at_).starts_with(needle) ? std::max(longest, needle.size()) : longest;
      }
    }
    return longest;
  }

  std::vector<std::string_view> needles_;
  std::string_view haystack_;
  std::bitset<256> firstBytes_;
  std::size_t at_ = 0;
};

// A token is as opaque to the program as the reference that the BEAM puts here.
Term compilePattern(Process& process, Terms given) {
  require(!given[0].isTuple());
  const Term method =
      Term::atom(Search::needlesOf(process.heap, given[0]).size() == 1 ? "bm" : "ac");
  return process.heap.tuple({method, process.heap.box(Box::Token, {method, given[0]})});
}

Term positionAndLength(Heap& heap, Stretch found) {
  return heap.tuple({Term::count(found.start), Term::count(found.length)});
}

Term firstMatch(Process& process, Terms given) {
  const std::optional<Stretch> found = Search(process.heap, given, false).next();
  return found ? positionAndLength(process.heap, *found) : Term::atom("nomatch");
}

Term allMatches(Process& process, Terms given) {
  Search search(process.heap, given, false);
  ListBuilder list(process.heap);
  while (const std::optional<Stretch> found = search.next()) {
    list.add(positionAndLength(process.heap, *found));
  }
  return list.finish();
}

Term splitAtMatches(Process& process, Terms given) {
  Search search(process.heap, given, true);
  std::vector<Term> parts;
  std::size_t start = 0;
  const auto cutAt = [&](std::size_t end) {
    if (end > start || !search.trimsAll) {
      parts.push_back(partOf(process.heap, given[0], {start, end - start}));
    }
  };
  for (auto found = search.next(); found; found = search.isGlobal ? search.next() : std::nullopt) {
    cutAt(found->start);
    start = found->end();
  }
  cutAt(byteSizeOf(given[0]));
  while (search.trimsEnd && !parts.empty() && bitSizeOf(parts.back()) == 0) {
    parts.pop_back();
  }
  return process.heap.list(parts);
}

constexpr auto kSearchFamily = std::to_array<Bif>({
    {"binary:compile_pattern/1", compilePattern},
    {"binary:match/2", firstMatch},
    {"binary:match/3", firstMatch},
    {"binary:matches/2", allMatches},
    {"binary:matches/3", allMatches},
    {"binary:split/2", splitAtMatches},
    {"binary:split/3", splitAtMatches},
});

}  // namespace

Family binarySearch() { return kSearchFamily; }

}  // namespace semlab::corerl::bifs
