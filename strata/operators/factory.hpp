#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "strata/operators/operator.hpp"
#include "strata/syntax/notation.hpp"

namespace semlab::strata {

/// The built-in functions of one program, made from the table of operators as they are needed.
class Factory {
 public:
  explicit Factory(Dialect dialect) : dialect_(dialect) {}

  /// Null if no operator has that name.
  const Function* find(std::string_view name) const;
  /// What a symbol stands for on operands of `type`; null if it does not apply to them.
  const Function* resolve(const Notation& notation, const Type& type) const;

  /// Applies an operator whose type arguments show in the types of `arguments`.
  Term call(std::string_view name, const std::vector<Term>& arguments, Span span = {}) const;
  /// Only for the solver: Strata has no such operator.
  Term asReal(const Term& integer) const;
  // These fold constants.
  Term negation(const Term& operand) const;
  Term conjunction(const Term& left, const Term& right) const;
  Term disjunction(const Term& left, const Term& right) const;
  Term implication(const Term& premise, const Term& conclusion) const;

 private:
  std::vector<Term> preconditionsOf(const Function& function) const;
  std::string_view symbolOf(const Function& function) const;

  Dialect dialect_;
  mutable std::map<std::string, Function, std::less<>> functions_;
  mutable std::optional<Function> conversion_;
};

}  // namespace semlab::strata
