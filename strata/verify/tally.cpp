#include "strata/verify/tally.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/system/threads.hpp"

namespace semlab::strata {
namespace {

/// How often, for each sum, the average lineage may be met.
constexpr std::size_t kMostVisits = 4;
/// An amount that no more ways add is taken for any number within its bounds. It would otherwise
/// set its branch apart from all others.
constexpr std::size_t kMostUsesOfRareAmount = 4;
/// With more, Z3 would go through the combinations of their conditions.
constexpr std::size_t kMostConditionsKept = 8;
/// In parts of its term.
constexpr std::size_t kLargestCount = 32;

}  // namespace

Tally::Tally(std::span<const Term> sums, const Situation& situation, Lineages& lineages,
             const Factory& factory)
    : lineages_(lineages),
      factory_(factory),
      workLeft_(static_cast<std::int64_t>(kMostVisits * sums.size() * lineages.size())),
      totals_(sums.size()) {
  for (std::size_t sum = 0; sum < sums.size(); ++sum) {
    collect(sum, &lineages.of(sums[sum]), nullptr, 1, outside_);
  }
  if (!isComplete()) {
    return;
  }
  classify(outside_, situation);
  subjects_.chooseAmong(branches_);
  std::vector<Subjects::Estimate> estimates;
  for (std::size_t sum = 0; sum < sums.size() && !subjects_.terms().empty(); ++sum) {
    estimates.push_back(subjects_.estimate(sum, outside_));
  }
  if (subjectsDecide(estimates)) {
    addEffects(outside_, term::integer(1));
    std::for_each(totals_.begin(), totals_.end(),
                  [&](Total& total) { total.number = newUnknown(); });
  } else {
    count({&outside_}, term::integer(1));
  }
  for (std::size_t sum = 0; sum < sums.size(); ++sum) {
    formulas_.push_back(term::equality(sums[sum], valueOf(totals_[sum], sums[sum]->type)));
  }
  for (std::size_t sum = 0; sum < estimates.size(); ++sum) {
    formulas_.push_back(subjects_.bounds(totals_[sum].number, estimates[sum], factory_));
  }
}

/// Enters in `way` what was added between the ancestor `to` and `from`, `factor` times.
void Tally::collect(std::size_t sum, const Lineage* from, const Lineage* to, const Integer& factor,
                    Way& way) {
  checkStack();
  Effect& effect = way.effects[sum];
  for (; from != to && from->parent != nullptr && --workLeft_ > 0; from = from->parent) {
    if (from->condition) {
      Branch*& branch = way.branches[from->condition];
      branch = branch != nullptr ? branch : &branches_.emplace_back(Branch{from->condition});
      collect(sum, from->sides[0], from->parent, factor, branch->ways[0]);
      collect(sum, from->sides[1], from->parent, factor, branch->ways[1]);
    } else if (from->amount != nullptr) {
      collect(sum, from->amount, nullptr, factor * from->factor, way);
    } else if (from->added.isExact()) {
      effect.number = effect.number + (from->added * factor);
    } else {
      const auto [amount, isNew] = effect.amounts.try_emplace(from, 0);
      amount->second = amount->second + factor;
      totals_[sum].uses[from] += isNew ? 1 : 0;
    }
  }
}

/// Two branches are of one kind if their ways have the same shapes.
Tally::Shape Tally::classify(Way& way, const Situation& situation) {
  checkStack();
  if (&way != &outside_) {
    estimateRareAmounts(way, situation);
  }
  Shape shape{way.effects, {}};
  for (const auto& [condition, branch] : way.branches) {
    std::array shapes{classify(branch->ways[0], situation.with({condition, true})),
                      classify(branch->ways[1], situation.with({condition, false}))};
    branch->kind = kinds_.try_emplace(std::move(shapes), kinds_.size()).first->second;
    shape.second.insert(branch->kind);
  }
  return shape;
}

/// Not those of reals, since an estimate is an integer.
void Tally::estimateRareAmounts(Way& way, const Situation& situation) {
  for (auto& [sum, effect] : way.effects) {
    for (const auto& [amount, factor] : std::exchange(effect.amounts, {})) {
      if (totals_[sum].uses[amount] > kMostUsesOfRareAmount ||
          amount->term->type.is(TypeKind::Real)) {
        effect.amounts.emplace(amount, factor);
      } else if (factor != 0) {
        effect.number = effect.number + (lineages_.addedBy(*amount, situation) * factor);
      }
    }
  }
}

/// Whether the subjects say what all the branches add, so that there is nothing to count.
bool Tally::subjectsDecide(const std::vector<Subjects::Estimate>& estimates) const {
  const auto isExact = [](const Subjects::Estimate& parts) {
    return std::all_of(parts.begin(), parts.end(), std::mem_fn(&Staircase::isExact));
  };
  const auto addsOnlyNumbers = [](const Way& way) {
    return std::all_of(way.effects.begin(), way.effects.end(),
                       [](const auto& effect) { return effect.second.amounts.empty(); });
  };
  return !estimates.empty() && std::all_of(estimates.begin(), estimates.end(), isExact) &&
         std::all_of(branches_.begin(), branches_.end(), [&](const Branch& branch) {
           return addsOnlyNumbers(branch.ways[0]) && addsOnlyNumbers(branch.ways[1]);
         });
}

void Tally::addEffects(const Way& way, const Term& taken) {
  for (const auto& [sum, effect] : way.effects) {
    Total& total = totals_[sum];
    total.number = compute(total.number, "+", times(effect.number, taken));
    for (const auto& [amount, factor] : effect.amounts) {
      Term& multiple = total.amounts.try_emplace(amount, term::integer(0)).first->second;
      multiple = compute(multiple, "+", times(Interval::exactly(factor), taken));
    }
  }
}

/// Adds to the totals what ways of one shape add, when `taken` of them are on the path.
void Tally::count(const std::vector<Way*>& alike, const Term& taken) {
  checkStack();
  addEffects(*alike.front(), taken);
  std::map<std::size_t, std::vector<Branch*>> byKind;
  for (const Way* way : alike) {
    for (const auto& [condition, branch] : way->branches) {
      byKind[branch->kind].push_back(branch);
    }
  }
  for (const auto& [kind, branches] : byKind) {
    countBranches(branches, times(Interval::exactly(branches.size() / alike.size()), taken));
  }
}

/// The same for branches of one kind, of which the path meets `met`.
void Tally::countBranches(const std::vector<Branch*>& alike, const Term& met) {
  const Term first = newUnknown();
  const std::array taken{first, abbreviated(compute(met, "-", first))};
  const bool keepsCondition = alike.size() == 1 && counts_.size() < kMostConditionsKept;
  std::array<std::vector<Way*>, 2> ways;
  for (Branch* branch : alike) {
    branch->count = counts_.size();
    ways[0].push_back(&branch->ways.front());
    ways[1].push_back(&branch->ways.back());
  }
  counts_.push_back(first);
  for (const std::size_t side : {0, 1}) {
    formulas_.push_back(compute(taken[side], ">=", term::integer(0)));
    if (keepsCondition) {
      const Term& condition = alike.front()->condition;
      formulas_.push_back(
          factory_.implication(compute(taken[side], ">", term::integer(0)),
                               side == 0 ? condition : factory_.negation(condition)));
    }
    count(ways[side], taken[side]);
  }
}

/// The sum of `taken` numbers that each lie within `number`.
Term Tally::times(const Interval& number, const Term& taken) {
  const auto multiple = [&](const Integer& end) { return compute(term::integer(end), "*", taken); };
  if (number.isExact()) {
    return multiple(*number.least);
  }
  Term sum = newUnknown();
  formulas_.push_back(factory_.implication(term::equality(taken, term::integer(0)),
                                           term::equality(sum, term::integer(0))));
  if (number.least) {
    formulas_.push_back(compute(sum, ">=", multiple(*number.least)));
  }
  if (number.most) {
    formulas_.push_back(compute(sum, "<=", multiple(*number.most)));
  }
  return sum;
}

Term Tally::valueOf(const Total& total, const Type& type) const {
  Term value = converted(total.number, type);
  for (const auto& [amount, multiple] : total.amounts) {
    const Term added = amount->parent->parent == nullptr
                           ? amount->term
                           : compute(amount->term, "-", amount->parent->term);
    value = compute(value, "+", compute(converted(multiple, type), "*", added));
  }
  return value;
}

/// An integer as a real or a bit vector, if the type is one. Wrapping commutes with sums and
/// products, and Z3 does much better if only the counts are converted.
Term Tally::converted(const Term& number, const Type& type) const {
  checkStack();
  if (type.is(TypeKind::Int)) {
    return number;
  }
  if (type.is(TypeKind::Real)) {
    return factory_.asReal(number);
  }
  if (!isCall(number)) {
    return factory_.call(fmt::format("as_bv{}", type->number), {number});
  }
  return compute(converted(number[1], type), number.callee()->builtin->smt,
                 converted(number[2], type));
}

Term Tally::compute(const Term& left, std::string_view symbol, const Term& right) const {
  return term::apply(term::op(*factory_.resolve(notationOf(symbol, false), left->type)),
                     {left, right});
}

/// Along a chain of `else if`, each count would repeat all those before it.
Term Tally::abbreviated(const Term& count) {
  if (count->size <= kLargestCount) {
    return count;
  }
  Term name = newUnknown();
  formulas_.push_back(term::equality(name, count));
  return name;
}

/// Numbered from the top, away from those of the goals.
Term Tally::newUnknown() {
  return term::unknown({Symbol("count"), UINT32_MAX - unknowns_++}, Type::integer());
}

std::vector<Term> Tally::wanted() const {
  std::vector<Term> terms = counts_;
  terms.insert(terms.end(), subjects_.terms().begin(), subjects_.terms().end());
  return terms;
}

std::vector<Term> Tally::pathWith(std::span<const Term> values) const {
  std::vector<Term> path;
  std::vector<Integer> used(values.size());
  for (std::vector pending{&outside_}; !pending.empty();) {
    const Way& way = *pending.back();
    pending.pop_back();
    for (const auto& [condition, branch] : way.branches) {
      bool first = false;
      if (branch->guard) {
        const Term& subject = values[counts_.size() + branch->subject];
        if (!subject) {
          continue;  // The model gave it no numeral.
        }
        first = branch->guard->holdsAt(subject.as<Integer>());
      } else if (counts_.empty()) {
        continue;  // Either way adds the same.
      } else {
        first = used[branch->count] < values[branch->count].as<Integer>();
        used[branch->count] = used[branch->count] + 1;
      }
      path.push_back(first ? condition : factory_.negation(condition));
      pending.push_back(&branch->ways[first ? 0 : 1]);
    }
  }
  return path;
}

}  // namespace semlab::strata
