#pragma once

#include <unordered_map>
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
  /// The same, after solving each meta variable in it that is still open with what `choose` gives.
  Type close(const Type& type, FunctionRef<Type()> choose);

 private:
  bool unifyParts(const Type& left, const Type& right);
  bool occurs(const Type& meta, const Type& type);
  void countPart();

  std::vector<Type> solutions_;
  std::size_t partsMet_ = 0;  ///< In the present unification.
  std::unordered_map<const TypeNode*, std::pair<Type, Type>> closed_;
};

}  // namespace semlab::strata
