#include "strata/verify/relaxer.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "common/system/threads.hpp"

namespace semlab::strata {
namespace {

/// Z3 is quick with fewer.
constexpr std::size_t kLeastMerges = 24;
constexpr std::size_t kLeastDepth = 400;
constexpr std::size_t kPartsOfSmallQuery = 1'000;
// Each sum is followed to its start, so these keep the work for a goal linear.
constexpr std::size_t kMostSums = 8;
constexpr std::size_t kHypothesesSearched = 2;
constexpr std::size_t kMostPartsSearched = 1'000;

/// Conditions keep theirs, since they say where the goal is.
bool losesDefinition(const Term& term) {
  return term.is(Form::Unknown) && term.as<Unknown>().definition && !term->type.is(TypeKind::Bool);
}

bool isSum(const Term& term) {
  return hasLineage(term->type) &&
         (losesDefinition(term) || (isCallOf(term, "select") && term->looseIndices == 0));
}

/// The sums that are nearest to the top of the goal and of its last hypotheses.
std::vector<Term> sumsIn(const Goal& goal) {
  std::vector<Term> parts{goal.formula};
  const auto last = goal.hypotheses().last(std::min(goal.hypothesisCount, kHypothesesSearched));
  parts.insert(parts.end(), last.rbegin(), last.rend());
  std::set<Term, TermLess> sums;
  std::unordered_set<const TermNode*> seen;
  for (std::size_t next = 0;
       next < std::min(parts.size(), kMostPartsSearched) && sums.size() < kMostSums; ++next) {
    const Term part = parts[next];
    if (isSum(part)) {
      sums.insert(part);
    }
    if (!losesDefinition(part) && seen.insert(part.node()).second) {
      const std::vector<Term>& inner = spelledOut(part)->parts;
      parts.insert(parts.end(), inner.begin(), inner.end());
    }
  }
  return {sums.begin(), sums.end()};
}

}  // namespace

bool Relaxation::isSmall() const {
  std::size_t parts = 0;
  for (const Term& formula : query.formulas) {
    parts += formula->size;
  }
  return parts <= kPartsOfSmallQuery;
}

Relaxer::Relaxer(const Goals& goals, const Unit& unit, const Factory& factory)
    : goals_(goals), factory_(factory) {
  for (const auto& [statement, condition] : unit.branches) {
    for (const bool truth : {true, false}) {
      lineages_.comparisons.learn({condition, truth}, {condition, truth});
    }
  }
}

void Relaxer::learn(const Term& hypothesis) {
  const bool guarded = isCallOf(hypothesis, "==>");
  lineages_.comparisons.learn({guarded ? hypothesis[1] : term::boolean(true)},
                              {guarded ? hypothesis[2] : hypothesis});
}

std::optional<Relaxation> Relaxer::relax(const Goal& goal) {
  try {
    if (std::unique_ptr<Tally> tally = givenUp_ ? nullptr : tallyFor(goal)) {
      Query query = queryFor(goal, *tally);
      return Relaxation{std::move(query), std::move(tally)};
    }
  } catch (const Inconclusive&) {
    givenUp_ = true;  // The other attempts may have room.
  }
  return std::nullopt;
}

/// Null if there is too little to count, or if counting is given up.
std::unique_ptr<Tally> Relaxer::tallyFor(const Goal& goal) {
  for (const Term& hypothesis :
       goal.hypotheses().subspan(std::exchange(learnt_, goal.hypothesisCount))) {
    learn(hypothesis);
  }
  const std::vector<Term> sums = sumsIn(goal);
  const auto hasLongHistory = [&](const Term& sum) {
    const Lineage& lineage = lineages_.of(sum);
    return lineage.merges >= kLeastMerges || lineage.depth >= kLeastDepth;
  };
  // This finds the lineages of all the sums, by whose number a Tally bounds its work.
  if (std::count_if(sums.begin(), sums.end(), hasLongHistory) == 0) {
    return nullptr;
  }
  auto tally = std::make_unique<Tally>(sums, Situation().with({goal.formula}), lineages_, factory_);
  givenUp_ = !tally->isComplete();
  return givenUp_ ? nullptr : std::move(tally);
}

/// It has only the hypotheses and axioms that still bear on it, which are mostly few.
Query Relaxer::queryFor(const Goal& goal, const Tally& tally) {
  std::vector<Term> formulas{withoutDefinitions(goal.formula)};
  const auto add = [&](const std::vector<Term>& more) {
    formulas.insert(formulas.end(), more.begin(), more.end());
  };
  for (const Term& formula : tally.formulas()) {
    formulas.push_back(withoutDefinitions(formula));
  }
  for (const Term& hypothesis : goal.hypotheses().subspan(hypotheses_.size())) {
    hypotheses_.emplace_back(withoutDefinitions(hypothesis));
  }
  Footprint reach = Footprint::of(formulas);
  add(relevant(addressesOf(hypotheses_), reach));
  add(relevant(addressesOf(goals_.axioms), reach));
  std::vector<Term> wanted = tally.wanted();
  std::for_each(wanted.begin(), wanted.end(), [&](Term& term) { term = withoutDefinitions(term); });
  return {std::move(formulas), std::move(wanted)};
}

Term Relaxer::withoutDefinitions(const Term& term) {
  if (!term->hasUnknowns) {
    return term;
  }
  if (const auto known = relaxed_.find(term.node()); known != relaxed_.end()) {
    return known->second.second;
  }
  checkStack();
  Term result;
  if (const auto* unknown = std::get_if<Unknown>(&term->payload)) {
    const bool keeps = unknown->definition && !losesDefinition(term);
    result = term::unknown(
        {unknown->name, unknown->number, keeps ? withoutDefinitions(unknown->definition) : Term()},
        term->type);
  } else {
    std::vector<Term> parts = term->parts;
    std::for_each(parts.begin(), parts.end(), [&](Term& part) { part = withoutDefinitions(part); });
    result = term::withParts(term, std::move(parts));
  }
  relaxed_.emplace(term.node(), std::pair(term, result));
  return result;
}

}  // namespace semlab::strata
