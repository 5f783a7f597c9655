#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "aneris/semantics/rules.hpp"
#include "aneris/semantics/value.hpp"
#include "aneris/syntax/tree.hpp"
#include "common/step/budget.hpp"

namespace semlab::aneris {

/// The operands of a redex, from the left. The leftmost was evaluated last and is on top.
class Operands {
 public:
  /// `top` is one past the top of the stack.
  explicit Operands(const Value* top) : top_(top) {}
  const Value& operator[](std::size_t index) const { return *(top_ - 1 - index); }

 private:
  const Value* top_;
};

/// The result of a pure primitive other than a projection, or nothing if it is not defined here.
/// Work that grows with the operands is paid for from `budget`.
std::optional<Value> applyPrimitive(Form form, Operands operands, Budget& budget);
/// Pays for work that grows with the length of `number`.
void payForDigits(const Integer& number, Budget& budget);
/// The rule for a pure primitive.
RuleId ruleOfPrimitive(Form form);
/// The operands on which a pure primitive is defined, in words.
std::string_view domainOf(Form form);

}  // namespace semlab::aneris
