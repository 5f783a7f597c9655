#pragma once

#include <utility>
#include <vector>

#include "corerl/equiv/symbolic/operations.hpp"

namespace semlab::corerl::equiv {

/// Equality and order of symbolic values. Each forks the path until it can answer.
class Relations {
 public:
  Relations(Store& store, Operations& operations)
      : store_(store), path_(store.path), operations_(operations) {}

  /// `=:=`
  bool identical(Value* a, Value* b) { return equalTerms(a, b, Funs::Refused); }
  /// `==`
  bool equal(Value* a, Value* b);
  /// `<`
  bool less(Value* a, Value* b);
  /// `=:=` between final results: closures of the same code are alike, as are all stack traces.
  bool alike(Value* a, Value* b) { return equalTerms(a, b, Funs::ByCode); }

  /// Unknowns that are `=:=` become one, though they may be 0.0 and -0.0.
  bool mayHaveConfusedZeros() const { return unified_ && operations_.hasSeenSignOfZero(); }

 private:
  enum class Funs { Refused, ByCode };

  // In equality.cpp.
  bool equalTerms(Value* a, Value* b, Funs funs);
  bool equalOpened(Value* a, Value* b, Funs funs);
  bool equalParts(const ValueList& a, const ValueList& b, Funs funs);
  bool equalMaps(Value* a, Value* b, Funs funs);
  bool equalBits(Value* a, Value* b);
  bool equalByName(Value* a, Value* b);
  bool unify(Value* a, Value* b);

  // In order.cpp.
  static Formula equalNumbers(const Value* a, const Value* b);
  int order(Value* a, Value* b);
  int orderOpened(Value* a, Value* b);
  int orderByName(Value* a, Value* b);

  Store& store_;
  Path& path_;
  Operations& operations_;
  std::vector<std::pair<Value*, Value*>> distinct_;
  bool unified_ = false;
};

}  // namespace semlab::corerl::equiv
