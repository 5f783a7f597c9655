#pragma once

#include <utility>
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

/// Equality and order of symbolic values. All but `same` fork the path until they can answer.
class Relations {
 public:
  explicit Relations(Store& store) : store_(store), path_(store.path) {}

  /// `=:=`
  bool identical(Value* a, Value* b) { return equalTerms(a, b, Funs::Refused); }
  /// `==`
  bool equal(Value* a, Value* b);
  /// `<`
  bool less(Value* a, Value* b);
  /// `=:=` between final results: closures of the same code are alike, as are all stack traces.
  bool alike(Value* a, Value* b) { return equalTerms(a, b, Funs::ByCode); }
  /// A condition under which nothing at all can tell the two apart.
  Formula same(Value* a, Value* b);
  Formula same(const ValueList& a, const ValueList& b);

  /// Its result; or it throws Raised.
  Value* apply(const Operation& operation);
  /// An operand may turn out to be a constant after one side has used it. The other side must then
  /// keep the operation by name too.
  bool hasApplied(Symbol name, const ValueList& operands);
  /// Notes that a value was written or the like, which tells 0.0 from -0.0.
  void noteSignOfZeroSeen() { signOfZeroSeen_ = true; }
  /// Unknowns that are `=:=` become one, though they may be 0.0 and -0.0.
  bool mayHaveConfusedZeros() const { return unified_ && signOfZeroSeen_; }

 private:
  enum class Funs { Refused, ByCode };
  struct Application {
    Operation operation;
    Value* result;
    std::optional<Raised> raised;
  };

  bool equalTerms(Value* a, Value* b, Funs funs);
  bool equalOpened(Value* a, Value* b, Funs funs);
  bool equalParts(const ValueList& a, const ValueList& b, Funs funs);
  bool equalMaps(Value* a, Value* b, Funs funs);
  bool equalBits(Value* a, Value* b);
  bool equalByName(Value* a, Value* b);
  bool unify(Value* a, Value* b);
  int order(Value* a, Value* b);
  int orderOpened(Value* a, Value* b);
  int orderByName(Value* a, Value* b);
  Formula sameClosures(const Value::Code& a, const Value::Code& b);
  Formula sameMaps(Value* a, Value* b);
  std::optional<Raised> failureOf(Operation::Failure failure);

  Store& store_;
  Path& path_;
  std::vector<Application> applications_;
  std::vector<std::pair<Value*, Value*>> distinct_;
  bool unified_ = false;
  bool signOfZeroSeen_ = false;
};

}  // namespace semlab::corerl::equiv
