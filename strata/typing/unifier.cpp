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

Type Unifier::close(const Type& type, FunctionRef<Type()> choose) {
  Type known = head(type);
  if (known.is(TypeKind::Meta)) {
    return solutions_[known->number] = choose();
  }
  if (known->ground || known->arguments.empty()) {
    return known;
  }
  if (const auto earlier = closed_.find(known.node()); earlier != closed_.end()) {
    return earlier->second.second;
  }
  checkStack();
  std::vector<Type> arguments;
  arguments.reserve(known->arguments.size());
  for (const Type& argument : known->arguments) {
    arguments.push_back(close(argument, choose));
  }
  Type result = known.withArguments(std::move(arguments));
  closed_.emplace(known.node(), std::pair(known, result));
  return result;
}

/// Solutions share their parts, so a type can be too large before anything has written it out.
void Unifier::countPart() {
  if (++partsMet_ > 2 * kMaxTypeSize) {
    throw TypeTooLarge();
  }
}

bool Unifier::occurs(const Type& meta, const Type& type) {
  countPart();
  const Type known = head(type);
  return known == meta ||
         (!known->ground &&
          std::any_of(known->arguments.begin(), known->arguments.end(),
                      [&](const Type& argument) { return occurs(meta, argument); }));
}

bool Unifier::unify(const Type& left, const Type& right) {
  partsMet_ = 0;
  return unifyParts(left, right);
}

bool Unifier::unifyParts(const Type& left, const Type& right) {
  countPart();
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
    return unifyParts(b, a);
  }
  return a.sameHead(b) &&
         std::equal(a->arguments.begin(), a->arguments.end(), b->arguments.begin(),
                    [&](const Type& x, const Type& y) { return unifyParts(x, y); });
}

}  // namespace semlab::strata
