#pragma once

#include <optional>
#include <vector>

#include "corerl/equiv/symbolic/store.hpp"

namespace semlab::corerl::equiv {

/// An operation that a path keeps by name, as one keeps `f(x)` in algebra. All that is used of it
/// is that the same operands give the same outcome, and each outcome gets a path.
struct Operation {
  enum class Failure { Never, Badarith, Badarg, AnyError, AnyException };

  Symbol name;
  ValueList operands;
  const Type* result = basicTypes().any;
  Failure failure = Failure::Never;
  bool commutes = false;
  bool seesSignOfZero = true;
};

/// The operations that one path has kept, on either side, with their outcomes.
class Operations {
 public:
  explicit Operations(Store& store) : store_(store) {}

  /// Its result; or it throws Raised.
  Value* apply(const Operation& operation);
  /// An operand may turn out to be a constant after one side has used it. The other side must then
  /// keep the operation by name too.
  bool hasApplied(Symbol name, const ValueList& operands);
  /// Whether the relation `name` has already given `true` for just these two values.
  bool hasHeld(Symbol name, Value* first, Value* second) const;

  /// Notes that a value was written or the like, which tells 0.0 from -0.0.
  void noteSignOfZeroSeen() { signOfZeroSeen_ = true; }
  bool hasSeenSignOfZero() const { return signOfZeroSeen_; }

 private:
  struct Application {
    Operation operation;
    Value* result;
    std::optional<Raised> raised;
  };

  std::optional<Raised> failureOf(Operation::Failure failure);

  Store& store_;
  std::vector<Application> applications_;
  bool signOfZeroSeen_ = false;
};

}  // namespace semlab::corerl::equiv
