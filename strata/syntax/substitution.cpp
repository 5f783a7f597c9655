#include "strata/syntax/substitution.hpp"

#include <algorithm>
#include <unordered_set>

#include "common/system/threads.hpp"

namespace semlab::strata {
namespace {

/// Applies `replace(leaf, depth)` to the leaves that are `affected`, `depth` binders down.
template <class Affected, class Replace>
Term rewriteLeaves(const Term& term, std::uint32_t depth, const Affected& affected,
                   const Replace& replace) {
  if (!affected(term, depth)) {
    return term;
  }
  if (term->parts.empty()) {
    return replace(term, depth);
  }
  checkStack();
  std::vector<Term> parts;
  parts.reserve(term->parts.size());
  for (const Term& part : term->parts) {
    parts.push_back(rewriteLeaves(part, depth + (isBinding(term) ? 1 : 0), affected, replace));
  }
  if (term.is(Form::Application) && parts[0].is(Form::Application)) {
    return term::apply(parts[0], {parts.begin() + 1, parts.end()}, term->span);
  }
  return term::withParts(term, std::move(parts));
}

Term rewriteLoose(const Term& term, FunctionRef<Term(const Term&, std::uint32_t)> replace) {
  const auto affected = [](const Term& part, std::uint32_t depth) {
    return part->looseIndices > depth;
  };
  return rewriteLeaves(term, 0, affected, replace);
}

}  // namespace

Term open(const Term& term, FunctionRef<Term(std::uint32_t)> valueOf) {
  return rewriteLoose(term, [&](const Term& leaf, std::uint32_t depth) {
    return valueOf(leaf.as<BoundIndex>().index - depth);
  });
}

Term instantiate(const Term& term, const std::vector<Term>& arguments) {
  return rewriteLoose(term, [&](const Term& leaf, std::uint32_t depth) {
    return lift(arguments[arguments.size() - 1 - (leaf.as<BoundIndex>().index - depth)], depth);
  });
}

Term lift(const Term& term, std::uint32_t count) {
  return rewriteLoose(term, [&](const Term& leaf, std::uint32_t /*depth*/) {
    return term::bound(leaf.as<BoundIndex>().index + count, leaf->type, leaf->span);
  });
}

Term replaceVariables(const Term& term, FunctionRef<Term(const Term&)> valueOf) {
  return rewriteLeaves(
      term, 0, [](const Term& part, std::uint32_t /*depth*/) { return part->hasVariables; },
      [&](const Term& leaf, std::uint32_t depth) { return lift(valueOf(leaf), depth); });
}

std::vector<const Variable*> variablesOf(const Term& term) {
  std::vector<const Variable*> found;
  replaceVariables(term, [&](const Term& leaf) {
    found.push_back(leaf.as<const Variable*>());
    return leaf;
  });
  std::sort(found.begin(), found.end(),
            [](const Variable* a, const Variable* b) { return a->slot < b->slot; });
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Term mapTypes(const Term& term, FunctionRef<Type(const Type&)> change,
              FunctionRef<Term(const Term&)> finish) {
  checkStack();
  std::vector<Term> parts;
  parts.reserve(term->parts.size());
  for (const Term& part : term->parts) {
    parts.push_back(mapTypes(part, change, finish));
  }
  Payload payload = term->payload;
  if (auto* use = std::get_if<OperatorUse>(&payload)) {
    for (Type& argument : use->typeArguments) {
      argument = change(argument);
    }
  } else if (auto* binder = std::get_if<Binder>(&payload)) {
    binder->variable.type = change(binder->variable.type);
  }
  Term result =
      term::of(term->form, change(term->type), std::move(payload), std::move(parts), term->span);
  result = term->annotated ? term::annotated(result) : result;
  return finish ? finish(result) : result;
}

Term substituteTypes(const Term& term, const std::vector<Symbol>& parameters,
                     const std::vector<Type>& arguments) {
  return mapTypes(term, [&](const Type& type) { return substitute(type, parameters, arguments); });
}

bool anySubterm(const Term& term, FunctionRef<bool(const Term&)> test) {
  std::unordered_set<const TermNode*> seen;
  for (std::vector pending{&term}; !pending.empty();) {
    const Term& next = *pending.back();
    pending.pop_back();
    if (!next->unique() && !seen.insert(next.node()).second) {
      continue;
    }
    if (test(next)) {
      return true;
    }
    for (std::size_t part = next->parts.size(); part-- > 0;) {
      pending.push_back(&next[part]);
    }
  }
  return false;
}

}  // namespace semlab::strata
