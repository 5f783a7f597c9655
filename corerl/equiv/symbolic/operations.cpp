#include "corerl/equiv/symbolic/operations.hpp"

#include <algorithm>

#include "corerl/equiv/symbolic/sameness.hpp"

namespace semlab::corerl::equiv {

Value* Operations::apply(const Operation& operation) {
  signOfZeroSeen_ |= operation.seesSignOfZero;
  const ValueList reversed(operation.operands.rbegin(), operation.operands.rend());
  const auto isRepeatOf = [&](const Application& earlier) {
    const ValueList& operands = earlier.operation.operands;
    return earlier.operation.name == operation.name &&
           (store_.path.decide(same(store_, operands, operation.operands)) ||
            (operation.commutes && store_.path.decide(same(store_, operands, reversed))));
  };
  auto found = std::find_if(applications_.begin(), applications_.end(), isRepeatOf);
  if (found == applications_.end()) {
    const std::optional<Raised> raised = failureOf(operation.failure);
    found = applications_.insert(found, {operation, store_.unknown(*operation.result), raised});
  }
  if (found->raised) {
    throw Raised(*found->raised);
  }
  return found->result;
}

bool Operations::hasApplied(Symbol name, const ValueList& operands) {
  return std::any_of(applications_.begin(), applications_.end(), [&](const Application& earlier) {
    return earlier.operation.name == name &&
           store_.path.decide(same(store_, earlier.operation.operands, operands));
  });
}

bool Operations::hasHeld(Symbol name, Value* first, Value* second) const {
  return std::any_of(applications_.begin(), applications_.end(), [&](const Application& earlier) {
    const ValueList& operands = earlier.operation.operands;
    return earlier.operation.name == name && resolve(operands[0]) == resolve(first) &&
           resolve(operands[1]) == resolve(second) && resolve(earlier.result)->constant == kTrue;
  });
}

std::optional<Raised> Operations::failureOf(Operation::Failure failure) {
  using enum Operation::Failure;
  if (failure == Never || store_.path.choose(2) == 0) {
    return std::nullopt;
  }
  if (failure == Badarith || failure == Badarg) {
    return Raised{store_.atom(kError), store_.atom(failure == Badarg ? "badarg" : "badarith")};
  }
  return Raised{
      failure == AnyError ? store_.atom(kError) : store_.unknown(*basicTypes().exceptionClass),
      store_.unknown(*basicTypes().any)};
}

}  // namespace semlab::corerl::equiv
