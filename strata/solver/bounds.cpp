#include "strata/solver/bounds.hpp"

#include <algorithm>

#include "common/system/threads.hpp"

namespace semlab::strata {
namespace {

using Bound = std::optional<Integer>;

Bound sumOf(const Bound& a, const Bound& b) { return a && b ? Bound(*a + *b) : std::nullopt; }

}  // namespace

Term Bounds::factAbout(const Term& unknown) {
  const Term& definition = unknown.as<Unknown>().definition;
  if (!definition || !definition.is(Form::Conditional) || !unknown->type.is(TypeKind::Int)) {
    return term::boolean(true);
  }
  const Interval& added = lineageOf(definition).added;
  return factory_.conjunction(boundOn(unknown, "int.ge", added.least),
                              boundOn(unknown, "int.le", added.most));
}

/// Where the amount is not known, the merged value lies on the side on which both branches do.
Term Bounds::boundOn(const Term& unknown, std::string_view relation, const Bound& added) {
  const Term& merge = unknown.as<Unknown>().definition;
  const Term& start = lineageOf(merge).parent->term;
  if (added) {
    return factory_.call(relation,
                         {unknown, factory_.call("int.add", {start, term::integer(*added)})});
  }
  const auto related = [&](const Term& value) { return factory_.call(relation, {value, start}); };
  return factory_.implication(factory_.conjunction(related(merge[1]), related(merge[2])),
                              related(unknown));
}

const Bounds::Lineage& Bounds::lineageOf(const Term& term) {
  if (const auto known = lineages_.find(term.node()); known != lineages_.end()) {
    return known->second;
  }
  checkStack();
  Lineage lineage = derive(term);
  lineage.depth = lineage.parent->depth + 1;
  return lineages_.emplace(term.node(), std::move(lineage)).first->second;
}

Bounds::Lineage Bounds::derive(const Term& term) {
  if (term.is(Form::Constant)) {
    return {term, &zero_, {term.as<Integer>(), term.as<Integer>()}};
  }
  if (term.is(Form::Unknown) && term.as<Unknown>().definition) {
    return {term, &lineageOf(term.as<Unknown>().definition), {0, 0}};
  }
  if (isCallOf(term, "int.add") || isCallOf(term, "int.sub")) {
    return deriveSum(term, isCallOf(term, "int.sub"));
  }
  return term.is(Form::Conditional) ? deriveMerge(term) : Lineage{term, &zero_};
}

/// A sum comes from the operand that has the longer history.
Bounds::Lineage Bounds::deriveSum(const Term& term, bool subtracts) {
  const Lineage* base = &lineageOf(term[1]);
  const Lineage* amount = &lineageOf(term[2]);
  if (!subtracts && (base->term.is(Form::Constant) || amount->depth > base->depth)) {
    std::swap(base, amount);
  }
  if (!amount->term.is(Form::Constant)) {
    return {term, base};
  }
  const Integer added = subtracts ? -amount->term.as<Integer>() : amount->term.as<Integer>();
  return {term, base, {added, added}};
}

/// A merge comes from the nearest ancestor of its two sides.
Bounds::Lineage Bounds::deriveMerge(const Term& term) {
  struct Side {
    const Lineage* at;
    Interval added{0, 0};
  };
  Side first{&lineageOf(term[1])};
  Side second{&lineageOf(term[2])};
  while (first.at != second.at) {
    Side& deeper = first.at->depth >= second.at->depth ? first : second;
    deeper = {deeper.at->parent,
              {sumOf(deeper.added.least, deeper.at->added.least),
               sumOf(deeper.added.most, deeper.at->added.most)}};
  }
  Lineage merge{term, first.at};
  if (first.added.least && second.added.least) {
    merge.added.least = std::min(*first.added.least, *second.added.least);
  }
  if (first.added.most && second.added.most) {
    merge.added.most = std::max(*first.added.most, *second.added.most);
  }
  return merge;
}

}  // namespace semlab::strata
