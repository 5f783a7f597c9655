#include "strata/solver/lineage.hpp"

#include <algorithm>

#include "common/system/threads.hpp"
#include "strata/operators/operator.hpp"
#include "strata/semantics/value.hpp"

namespace semlab::strata {
namespace {

/// Each key that is read from a map is followed through all the updates of that map.
constexpr std::size_t kMostLooksBack = 200'000;
/// A term that is used twice has its merges counted twice.
constexpr std::size_t kMostMergesCounted = 1'000'000;

/// Whether `term` applies a binary operator that SMT-LIB has under one of these names.
bool denotes(const Term& term, std::string_view onInts, std::string_view onBitVectors) {
  const Operator* builtin =
      isCall(term) && term.argumentCount() == 2 ? term.callee()->builtin : nullptr;
  return builtin != nullptr && (builtin->smt == onInts || builtin->smt == onBitVectors);
}

bool isWholeConstant(const Term& term) {
  return term.is(Form::Constant) && !term->type.is(TypeKind::Real);
}

/// An ancestor, and what was added since.
struct Origin {
  const Lineage* at;
  Interval added = Interval::exactly(0);

  void stepBack() { *this = {at->parent, added + at->added}; }
};

/// The farthest ancestor from which `term` lies at a fixed distance.
Origin lessConstants(const Lineage& term) {
  Origin origin{&term};
  while (origin.at->added.isExact() && !origin.at->condition) {
    origin.stepBack();
  }
  return origin;
}

}  // namespace

bool hasLineage(const Type& type) {
  return type.is(TypeKind::Int) || type.is(TypeKind::Real) || type.is(TypeKind::BitVector);
}

const Lineage& Lineages::of(const Term& term) {
  if (const auto known = lineages_.find(term); known != lineages_.end()) {
    return known->second;
  }
  checkStack();
  Lineage lineage = derive(term);
  const auto mergesIn = [](const Lineage* part) { return part != nullptr ? part->merges : 0; };
  lineage.merges = lineage.condition
                       ? std::max(mergesIn(lineage.sides[0]), mergesIn(lineage.sides[1])) + 1
                       : mergesIn(lineage.parent) + mergesIn(lineage.amount);
  lineage.merges = std::min(lineage.merges, kMostMergesCounted);
  lineage.depth = lineage.parent->depth + 1;
  lineage.number = lineages_.size();
  return lineages_.emplace(term, std::move(lineage)).first->second;
}

Lineage Lineages::derive(const Term& term) {
  if (term.is(Form::Constant)) {
    return {term, &zero_,
            isWholeConstant(term) ? Interval::exactly(term.as<Integer>()) : Interval()};
  }
  if (const Term same = isCallOf(term, "select") ? lookBack(term) : spelledOut(term);
      same && same.node() != term.node()) {
    return {term, &of(same), Interval::exactly(0)};
  }
  if (term.is(Form::Conditional)) {
    return deriveMerge(term);
  }
  if (const bool adds = denotes(term, "+", "bvadd"); adds || denotes(term, "-", "bvsub")) {
    return deriveSum(term, adds ? 1 : -1);
  }
  if (denotes(term, "*", "bvmul") && (isWholeConstant(term[1]) || isWholeConstant(term[2]))) {
    const std::size_t factor = isWholeConstant(term[1]) ? 1 : 2;
    return {term, &zero_, {}, &of(term[3 - factor]), term[factor].as<Integer>()};
  }
  const auto compared = comparisons.about(term);
  return {term, compared.empty() ? &zero_ : lessConstants(of(compared.front().other)).at};
}

/// A sum comes from the operand that has the longer history.
Lineage Lineages::deriveSum(const Term& term, const Integer& sign) {
  const Lineage* base = &of(term[1]);
  const Lineage* amount = &of(term[2]);
  if (sign > 0 && (base->term.is(Form::Constant) || amount->depth > base->depth)) {
    std::swap(base, amount);
  }
  return isWholeConstant(amount->term) ? Lineage{term, base, amount->added * sign}
                                       : Lineage{term, base, {}, amount, sign};
}

/// A merge comes from the nearest ancestor of its two sides.
Lineage Lineages::deriveMerge(const Term& term) {
  const std::array sides{&of(term[1]), &of(term[2])};
  Origin first{sides[0]};
  Origin second{sides[1]};
  while (first.at != second.at) {
    (first.at->depth >= second.at->depth ? first : second).stepBack();
  }
  return {.term = term,
          .parent = first.at,
          .added = first.added | second.added,
          .condition = spelledOut(term[0]),
          .sides = sides};
}

/// `m[k]` in terms of the maps that `m` was made from; null if there are none.
Term Lineages::lookBack(const Term& selection) {
  const Term& map = spelledOut(selection[1]);
  const Term& key = selection[2];
  const auto from = [&](const Term& earlier) { return term::apply(selection[0], {earlier, key}); };
  if (++looksBack_ > kMostLooksBack) {
    return {};
  }
  if (Term value = mapSelect(map, key)) {
    return value;
  }
  if (map.is(Form::Conditional)) {
    return term::conditional(map[0], from(map[1]), from(map[2]));
  }
  if (isCallOf(map, "update")) {
    return equal(map[2], key) == false
               ? from(map[1])
               : term::conditional(term::equality(map[2], key), map[3], from(map[1]));
  }
  return map.is(Form::Map) && key->plain ? from(map[0]) : Term();
}

Interval Lineages::addedBy(const Lineage& unknown, const Situation& situation) {
  Interval added;
  for (const auto& [premise, other, difference] : comparisons.about(unknown.term)) {
    if (const Origin origin = lessConstants(of(other));
        origin.at == unknown.parent && situation.shows(premise)) {
      // Two distances between bit vectors may differ and yet wrap to the same.
      const Interval found = origin.added + difference;
      added = unknown.term->type.is(TypeKind::Int) ? added & found : found;
    }
  }
  return added;
}

}  // namespace semlab::strata
