#include "strata/solver/comparisons.hpp"

#include <algorithm>

#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

/// A condition can build on all those before it, so only its start is taken apart.
constexpr std::size_t kMostSplits = 32;

/// Claims that together say what `whole` does.
std::vector<Claim> conjunctsOf(const Claim& whole) {
  std::vector<Claim> conjuncts;
  std::size_t splits = 0;
  for (std::vector pending{whole}; !pending.empty();) {
    const Claim next{spelledOut(pending.back().condition), pending.back().truth};
    pending.pop_back();
    if (isCallOf(next.condition, "!")) {
      pending.push_back({next.condition[1], !next.truth});
    } else if (isCallOf(next.condition, next.truth ? "&&" : "||") && ++splits <= kMostSplits) {
      pending.push_back({next.condition[1], next.truth});
      pending.push_back({next.condition[2], next.truth});
    } else if (!next.truth || !next.condition.isTrue()) {
      conjuncts.push_back(next);
    }
  }
  return conjuncts;
}

}  // namespace

std::optional<Interval> differenceIn(const Claim& claim) {
  const auto& [condition, truth] = claim;
  if (condition.is(Form::Equality)) {
    return truth ? std::optional(Interval::exactly(0)) : std::nullopt;
  }
  const bool strict = isCallOf(condition, "int.lt") || isCallOf(condition, "int.gt");
  const bool above = isCallOf(condition, "int.ge") || isCallOf(condition, "int.gt");
  if (!strict && !above && !isCallOf(condition, "int.le")) {
    return std::nullopt;
  }
  return Interval{.least = strict == truth ? 1 : 0} * (above == truth ? 1 : -1);
}

const Term& spelledOut(const Term& term) {
  const auto* unknown = std::get_if<Unknown>(&term->payload);
  return unknown != nullptr && unknown->definition ? spelledOut(unknown->definition) : term;
}

Situation Situation::with(const Claim& claim) const {
  Situation wider = *this;
  for (const auto& [condition, truth] : conjunctsOf(claim)) {
    wider.truths_.set(condition, truth);
  }
  return wider;
}

bool Situation::shows(const Claim& claim) const {
  const std::vector<Claim> conjuncts = conjunctsOf(claim);
  return std::all_of(conjuncts.begin(), conjuncts.end(), [&](const Claim& conjunct) {
    const bool* truth = truths_.find(conjunct.condition);
    return truth != nullptr && *truth == conjunct.truth;
  });
}

void Comparisons::learn(const Claim& premise, const Claim& conclusion) {
  for (const Claim& conjunct : conjunctsOf(conclusion)) {
    if (const std::optional<Interval> difference = differenceIn(conjunct)) {
      const std::span<const Term> sides = std::span(conjunct.condition->parts).last(2);
      add(sides[0], {premise, sides[1], *difference});
      add(sides[1], {premise, sides[0], *difference * -1});
    }
  }
}

void Comparisons::add(const Term& term, Comparison comparison) {
  const auto* unknown = std::get_if<Unknown>(&term->payload);
  const auto isNoOlder = [&](const Term& part) {
    return part.is(Form::Unknown) && part.as<Unknown>().number >= unknown->number;
  };
  if (unknown != nullptr && !unknown->definition && !anySubterm(comparison.other, isNoOlder)) {
    byUnknown_[unknown->number].push_back(std::move(comparison));
  }
}

std::span<const Comparisons::Comparison> Comparisons::about(const Term& term) const {
  const auto found =
      term.is(Form::Unknown) ? byUnknown_.find(term.as<Unknown>().number) : byUnknown_.end();
  return found != byUnknown_.end() ? std::span(found->second) : std::span<const Comparison>();
}

}  // namespace semlab::strata
