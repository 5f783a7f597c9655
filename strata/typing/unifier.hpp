#pragma once

#include <vector>

#include "strata/syntax/type.hpp"

namespace semlab::strata {

/// Meta variables, and what unification has found them to be. Type parameters are rigid.
class Unifier {
 public:
  Type fresh();
  /// False if the types cannot be made equal.
  bool unify(const Type& left, const Type& right);
  /// The type, if need be looked up until it is not a solved meta variable.
  Type head(Type type) const;
  /// The type with every solved meta variable replaced.
  Type solved(const Type& type) const;

 private:
  bool occurs(const Type& meta, const Type& type) const;

  std::vector<Type> solutions_;
};

}  // namespace semlab::strata
