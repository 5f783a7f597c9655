#pragma once

#include <map>

#include "common/step/budget.hpp"
#include "common/step/chooser.hpp"
#include "ivy/semantics/forecast.hpp"
#include "ivy/semantics/rules.hpp"
#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// How the run of a command stands.
enum class Outcome {
  Running,
  Done,
  Undone,       ///< A `require` or `ensure` of the fragment undid the outermost action.
  Blocked,      ///< An assumption is false, so there is no such step.
  Violated,     ///< A checked assertion is false.
  BrokeAxiom,   ///< An assignment of the fragment led to a state that breaks an axiom.
  OutOfRange,   ///< It needs a value outside the range given to an unbounded type.
  Unspecified,  ///< It divides by zero, whose result Ivy leaves open.
  Undecided,    ///< It reads a cell without a value, and has no chooser to ask.
};

/// The observer of a run that is not traced. The other one is the Tracer.
struct Untraced {
  static constexpr bool skims() { return true; }
  void enter(std::size_t /*child*/) {}
  void leave() {}
  void reduce(RuleName /*rule*/, Value /*result*/) {}
  void combine(Value /*result*/) {}
  void select(RuleName /*rule*/, std::size_t /*child*/) {}
  void instantiate(RuleName /*rule*/) {}
  void unfold() {}
  void readAny(Cell /*cell*/, Value /*result*/) {}
  void focus(const Term& /*command*/) {}
  void willChange(Cell /*cell*/) {}
  void willChange(FunctionId /*function*/) {}
  void finish(RuleName /*rule*/, bool /*respectsAxioms*/ = false) {}
  void fail(RuleName /*rule*/, const Term* /*axiom*/ = nullptr) {}
  void sequence() {}
  void unroll() {}
  void call() {}
  void returning() {}
  void undoing() {}
};

/// The rules for expressions (Figure 3). It keeps the values of bound variables in place of
/// substituting them, and tells its observer enough to rewrite a copy of the term as the paper
/// does.
class Evaluator {
 public:
  Evaluator(const Universe& universe, Budget& budget);

  template <class Watcher>
  Value evaluate(const Term& term, Watcher& watcher);
  Value evaluate(const Term& term);
  /// The value of `cell`, chosen now if it has none.
  Value load(Cell cell);
  /// "X = node1, Y = node2": the instance of a false formula that makes it so.
  std::string falsifyingInstance(const Term& formula);

  /// Once it is not `Running`, the values computed mean nothing.
  Outcome outcome() const { return outcome_; }
  /// The term at which the run ended early.
  const Term& culprit() const { return *culprit_; }
  /// What an `Undecided` run wanted to read.
  Cell wanted() const { return wanted_; }
  void resume() { outcome_ = Outcome::Running; }

  const Universe& universe() const { return universe_; }
  const Core& core() const { return universe_.core(); }
  /// Of the variable that a quantifier or a `for` binds.
  const Domain& domainOf(const Term& binder) const {
    return universe_.domain(core().variables[binder.id].type);
  }
  void payFrom(Budget& budget) { budget_ = &budget; }
  Budget& budget() const { return *budget_; }

  Store store;
  std::vector<Value> bindings;  ///< Of each variable.
  Chooser* chooser = nullptr;
  bool strict = false;  ///< Evaluates all operands, as the paper does.

 protected:
  /// Instances, calls or rounds of a `for` that take a millisecond or so.
  static constexpr std::uint64_t kUntimedSteps = 1U << 16U;

  /// The first reason to stop is the one that counts.
  void halt(Outcome outcome, const Term& culprit);
  template <class Watcher>
  Value operand(const Term& term, std::size_t index, Watcher& watcher);
  /// Evaluates the arguments of an application, or those of a field after the struct.
  template <class Watcher>
  Cell locate(const Term& term, Watcher& watcher);

  Outcome outcome_ = Outcome::Running;
  std::vector<Value> pending_;    // Arguments that have been evaluated but not yet bound.
  std::vector<Store> snapshots_;  // On entry to each running action that may be undone.

 private:
  struct OpenQuantifier {
    const Term* term = nullptr;
    std::uint64_t begunAt = 0;
    const OpenQuantifier* outer = nullptr;
  };

  template <class Watcher>
  Value read(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value unfold(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value field(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value negation(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value junction(Value unit, std::uint64_t count, const auto& operandAt, Watcher& watcher);
  template <class Watcher>
  Value quantifier(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value instances(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value implication(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value conditional(const Term& term, Watcher& watcher);
  template <class Watcher>
  Value binary(const Term& term, Watcher& watcher);
  Value arithmetic(const Term& term, Value left, Value right);
  Value nonDet(TypeId type);
  bool testBits(const Term& term) const {
    return (store.word(term.id) & term.mask) == static_cast<std::uint64_t>(term.value);
  }

  // Shortcuts
  /// With its parameters bound.
  Value valueOfDefinition(FunctionId id, bool isOutermost);
  Value valueOfHugeQuantifier(const Term& term);

  void foreseeInstances() const;

  const Universe& universe_;
  Budget* budget_;
  const Term* culprit_ = nullptr;
  Cell wanted_;

  bool isUnfolding_ = false;
  std::uint64_t unfoldings_ = 0;
  std::map<std::vector<Value>, Value> kept_;  // For a definition and then its arguments.
  const OpenQuantifier* innermost_ = nullptr;
  Forecast instancesAhead_{kUntimedSteps};
};

}  // namespace semlab::ivy
