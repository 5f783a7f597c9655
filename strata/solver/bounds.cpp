#include "strata/solver/bounds.hpp"

namespace semlab::strata {

Term Bounds::factAbout(const Term& unknown) {
  const Term& definition = unknown.as<Unknown>().definition;
  if (!definition || !definition.is(Form::Conditional) || !unknown->type.is(TypeKind::Int)) {
    return term::boolean(true);
  }
  const Interval& added = lineages_.of(definition).added;
  return factory_.conjunction(boundOn(unknown, "int.ge", added.least),
                              boundOn(unknown, "int.le", added.most));
}

/// Where the amount is not known, the merged value lies on the side on which both branches do.
Term Bounds::boundOn(const Term& unknown, std::string_view relation, const Interval::End& added) {
  const Term& merge = unknown.as<Unknown>().definition;
  const Term& start = lineages_.of(merge).parent->term;
  if (added) {
    return factory_.call(relation,
                         {unknown, factory_.call("int.add", {start, term::integer(*added)})});
  }
  const auto related = [&](const Term& value) { return factory_.call(relation, {value, start}); };
  return factory_.implication(factory_.conjunction(related(merge[1]), related(merge[2])),
                              related(unknown));
}

}  // namespace semlab::strata
