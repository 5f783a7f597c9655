#include <algorithm>
#include <map>
#include <set>

#include "common/system/threads.hpp"
#include "strata/operators/operator.hpp"

namespace semlab::strata {
namespace {

using Positions = std::set<std::size_t>;

/// Finds where the matches of a pattern that start at some positions can end. Unlike backtracking,
/// this copes with intersection and complement, in polynomial time.
class Matcher {
 public:
  Matcher(const std::u32string& text, Budget& budget) : text_(text), budget_(budget) {}

  Positions ends(const Term& pattern, const Positions& starts) {
    checkStack();
    budget_.spend(static_cast<std::int64_t>(starts.size()) + 1);
    const std::string& name = pattern.callee()->name.text();
    if (name == "re.none" || starts.empty()) {
      return {};
    }
    if (name == "re.all") {
      return from(*starts.begin());
    }
    if (name == "re.concat") {
      return ends(pattern[2], ends(pattern[1], starts));
    }
    if (name == "re.*" || name == "re.+") {
      return repeat(pattern[1], starts, name == "re.*" ? 0 : 1, text_.size() + 1);
    }
    if (name == "re.loop") {
      return repeat(pattern[1], starts, pattern[2].as<Integer>(), pattern[3].as<Integer>());
    }
    Positions result;
    if (name == "re.union") {
      result = ends(pattern[1], starts);
      result.merge(ends(pattern[2], starts));
      return result;
    }
    for (const std::size_t start : starts) {
      result.merge(name == "re.inter" || name == "re.comp" ? combine(pattern, start)
                                                           : consume(pattern, start));
    }
    return result;
  }

 private:
  Positions from(std::size_t start) const {
    Positions all;
    for (std::size_t end = start; end <= text_.size(); ++end) {
      budget_.tick();
      all.insert(all.end(), end);
    }
    return all;
  }

  /// `str.to.re`, `re.allchar` and `re.range`.
  Positions consume(const Term& pattern, std::size_t start) const {
    if (pattern.argumentCount() == 1) {
      const auto& word = pattern[1].as<std::u32string>();
      budget_.spend(pattern[1]->size);
      return text_.compare(start, word.size(), word) == 0 ? Positions{start + word.size()}
                                                          : Positions{};
    }
    bool fits = start < text_.size();
    if (fits && pattern.argumentCount() == 2) {
      const auto& low = pattern[1].as<std::u32string>();
      const auto& high = pattern[2].as<std::u32string>();
      fits =
          low.size() == 1 && high.size() == 1 && low[0] <= text_[start] && text_[start] <= high[0];
    }
    return fits ? Positions{start + 1} : Positions{};
  }

  /// `re.inter` and `re.comp`, which do not distribute over a set of starts.
  Positions combine(const Term& pattern, std::size_t start) {
    const auto [known, isNew] = combined_.try_emplace({pattern.node(), start});
    if (isNew) {
      const Positions first = ends(pattern[1], {start});
      const bool complement = pattern.argumentCount() == 1;
      for (const std::size_t end : complement ? from(start) : ends(pattern[2], {start})) {
        budget_.tick();
        if (first.contains(end) != complement) {
          known->second.insert(end);
        }
      }
    }
    return known->second;
  }

  Positions repeat(const Term& pattern, Positions reached, const Integer& least,
                   const Integer& most) {
    if (most < least || most < 0) {
      return {};
    }
    // More rounds than there are characters can only add empty matches.
    Integer round = 0;
    for (; round < least && round <= text_.size(); round = round + 1) {
      reached = ends(pattern, reached);
    }
    Positions fresh = reached;
    for (round = std::max(round, least); round < most && !fresh.empty(); round = round + 1) {
      fresh = ends(pattern, fresh);
      std::erase_if(fresh, [&](std::size_t end) { return !reached.insert(end).second; });
    }
    return reached;
  }

  const std::u32string& text_;
  Budget& budget_;
  std::map<std::pair<const TermNode*, std::size_t>, Positions> combined_;
};

}  // namespace

bool matches(const std::u32string& text, const Term& pattern, Budget& budget) {
  return Matcher(text, budget).ends(pattern, {0}).contains(text.size());
}

}  // namespace semlab::strata
