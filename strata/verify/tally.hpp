#pragma once

#include <array>
#include <deque>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "strata/operators/factory.hpp"
#include "strata/solver/lineage.hpp"
#include "strata/verify/subjects.hpp"

namespace semlab::strata {

/// Says what some sums can be by counting branches. Those that add the same amounts can stand in
/// for each other, so it only matters how many of them go the first way: after a thousand times
/// `if * { r := r + 1; } else { r := r + 2; }`, `r` is `n + 2 * (1000 - n)` for some `n` up to
/// 1000. Every path has such counts, but the conditions of the branches may rule some counts out.
/// Where many conditions compare one term with numerals, the sums are also bounded by its value.
class Tally {
 public:
  /// The formulas hold wherever `situation` and the comparisons of `lineages` do.
  Tally(std::span<const Term> sums, const Situation& situation, Lineages& lineages,
        const Factory& factory);

  /// False if the sums draw on the same terms so often that counting would take long.
  bool isComplete() const { return workLeft_ > 0; }
  const std::vector<Term>& formulas() const { return formulas_; }
  /// For each kind of branch how many go the first way, and then the subjects of many guards.
  std::vector<Term> wanted() const;
  /// The conditions of one path that has these values of `wanted()`.
  std::vector<Term> pathWith(std::span<const Term> values) const;

 private:
  /// Of a way: its effects, and the kinds of its branches.
  using Shape = std::pair<std::map<std::size_t, Effect>, std::multiset<std::size_t>>;
  /// One sum in terms of the counts.
  struct Total {
    Term number = term::integer(0);
    std::map<const Lineage*, Term, ByNumber> amounts;
    std::map<const Lineage*, std::size_t> uses;  ///< By how many ways.
  };

  void collect(std::size_t sum, const Lineage* from, const Lineage* to, const Integer& factor,
               Way& way);
  Shape classify(Way& way, const Situation& situation);
  void estimateRareAmounts(Way& way, const Situation& situation);
  bool subjectsDecide(const std::vector<Subjects::Estimate>& estimates) const;
  void addEffects(const Way& way, const Term& taken);
  void count(const std::vector<Way*>& alike, const Term& taken);
  void countBranches(const std::vector<Branch*>& alike, const Term& met);
  Term times(const Interval& number, const Term& taken);
  Term valueOf(const Total& total, const Type& type) const;
  Term converted(const Term& number, const Type& type) const;
  Term compute(const Term& left, std::string_view symbol, const Term& right) const;
  Term abbreviated(const Term& count);
  Term newUnknown();

  Lineages& lineages_;
  const Factory& factory_;
  std::int64_t workLeft_;
  Way outside_;
  std::deque<Branch> branches_;
  std::map<std::array<Shape, 2>, std::size_t> kinds_;
  std::vector<Total> totals_;
  std::vector<Term> counts_;
  Subjects subjects_;
  std::vector<Term> formulas_;
  std::uint32_t unknowns_ = 0;
};

}  // namespace semlab::strata
