#include "strata/typing/unifier.hpp"

#include <algorithm>

#include "common/system/threads.hpp"

namespace semlab::strata {

Type Unifier::fresh() {
  solutions_.emplace_back();
  return Type::meta(static_cast<std::uint32_t>(solutions_.size() - 1));
}

Type Unifier::head(Type type) const {
  while (type.is(TypeKind::Meta) && solutions_[type->number]) {
    type = solutions_[type->number];
  }
  return type;
}

Type Unifier::solved(const Type& type) const {
  return mapVariables(type, [&](const Type& variable) {
    const Type known = head(variable);
    return known->arguments.empty() ? known : solved(known);
  });
}

bool Unifier::occurs(const Type& meta, const Type& type) const {
  checkStack();
  const Type known = head(type);
  return known == meta ||
         (!known->ground &&
          std::any_of(known->arguments.begin(), known->arguments.end(),
                      [&](const Type& argument) { return occurs(meta, argument); }));
}

bool Unifier::unify(const Type& left, const Type& right) {
  checkStack();
  const Type a = head(left);
  const Type b = head(right);
  if (a == b) {
    return true;
  }
  if (a.is(TypeKind::Meta)) {
    if (occurs(a, b)) {
      return false;
    }
    solutions_[a->number] = b;
    return true;
  }
  if (b.is(TypeKind::Meta)) {
    return unify(b, a);
  }
  return a.sameHead(b) && std::equal(a->arguments.begin(), a->arguments.end(), b->arguments.begin(),
                                     [&](const Type& x, const Type& y) { return unify(x, y); });
}

}  // namespace semlab::strata
