#include "strata/verify/subjects.hpp"

#include "common/system/threads.hpp"

namespace semlab::strata {
namespace {

/// Z3 can go through the combinations of fewer.
constexpr std::size_t kLeastGuards = 9;
constexpr std::size_t kMostSubjects = 4;
/// A chain of `else if` copies its staircase once for each link.
constexpr std::size_t kMostStairs = 2'000'000;

}  // namespace

void Subjects::chooseAmong(std::deque<Branch>& branches) {
  std::map<Term, std::vector<Branch*>, TermLess> bySubject;
  for (Branch& branch : branches) {
    if (const std::optional<Guard> guard = Guard::of(branch.condition)) {
      bySubject[guard->subject].push_back(&branch);
    }
  }
  for (const auto& [subject, guarded] : bySubject) {
    if (guarded.size() >= kLeastGuards && terms_.size() < kMostSubjects) {
      for (Branch* branch : guarded) {
        branch->guard = Guard::of(branch->condition);
        branch->subject = terms_.size();
      }
      terms_.push_back(subject);
    }
  }
}

Subjects::Estimate Subjects::estimate(std::size_t sum, const Way& way) {
  checkStack();
  std::vector<std::vector<Staircase>> addends(terms_.size() + 1);
  if (const auto effect = way.effects.find(sum); effect != way.effects.end()) {
    addends.back().emplace_back(effect->second.number);
  }
  for (const auto& [condition, branch] : way.branches) {
    Estimate parts = estimate(sum, *branch);
    for (std::size_t place = 0; place < parts.size(); ++place) {
      addends[place].push_back(std::move(parts[place]));
    }
  }
  Estimate total;
  for (const std::vector<Staircase>& each : addends) {
    stairsMade_ += total.emplace_back(Staircase::sumOf(each)).size();
  }
  return stairsMade_ <= kMostStairs ? total : Estimate(total.size(), Staircase(Interval()));
}

Subjects::Estimate Subjects::estimate(std::size_t sum, const Branch& branch) {
  Estimate first = estimate(sum, branch.ways[0]);
  Estimate second = estimate(sum, branch.ways[1]);
  Staircase decided;
  if (branch.guard) {
    const auto take = [&](Estimate& way) {
      return std::exchange(way[branch.subject], Staircase()) +
             std::exchange(way.back(), Staircase());
    };
    decided = Staircase::choice(branch.guard->truth, take(first), take(second));
  }
  for (std::size_t place = 0; place < first.size(); ++place) {
    first[place] = branch.guard && place == branch.subject ? decided : first[place] | second[place];
  }
  return first;
}

Term Subjects::bounds(const Term& number, const Estimate& parts, const Factory& factory) const {
  const auto bound = [&](std::string_view relation, Interval::End Interval::* end) {
    Term limit = parts.back().endAt(end, {}, factory);
    for (std::size_t place = 0; limit && place < terms_.size(); ++place) {
      const Term part = parts[place].endAt(end, terms_[place], factory);
      limit = part ? factory.call("int.add", {limit, part}) : part;
    }
    return limit ? factory.call(relation, {number, limit}) : term::boolean(true);
  };
  return factory.conjunction(bound("int.ge", &Interval::least), bound("int.le", &Interval::most));
}

}  // namespace semlab::strata
