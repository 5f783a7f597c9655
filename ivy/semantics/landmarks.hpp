#pragma once

#include <map>
#include <set>

#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// From this many values on, a quantifier is worth more than going through them all.
inline constexpr std::uint64_t kHugeDomain = std::uint64_t{1} << 20U;

/// The values that the body of a quantifier can compare its variable with. If it does nothing else
/// with the type, it cannot tell apart values that are far from all of these and have none between
/// them, so one instance stands for all of those.
class Landmarks {
 public:
  /// `bindings` has the values of the variables that are free in `quantifier`.
  Landmarks(const Universe& universe, const Term& quantifier, const std::vector<Value>& bindings);

  /// Whether any instance stands for others.
  bool apply() const { return apply_; }
  /// The next position whose instance may differ from that at `position`, which was just evaluated.
  std::uint64_t after(std::uint64_t position, const Store& store) const;

 private:
  /// Gives how deep `term` nests quantifiers over the type.
  unsigned survey(const Term& term, const std::vector<Value>* bindings);
  unsigned surveySymbol(const Term& application);

  const Universe& universe_;
  TypeId type_;
  bool apply_;
  std::uint64_t far_ = 0;
  std::set<Value> fixed_;
  std::vector<Cell> cells_;  // Evaluating an instance may give these their values.
  std::set<VariableId> bound_;
  std::map<FunctionId, unsigned> surveyed_;
};

}  // namespace semlab::ivy
