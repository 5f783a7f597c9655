#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "corerl/equiv/symbolic/arithmetic.hpp"

namespace semlab::corerl::equiv {

/// Thrown where a path cannot be followed exactly, or is too long. Nothing is proved after it.
struct Abandoned {};

/// What a run decided, in order.
struct Trail {
  struct Decision {
    std::int64_t choice = 0;
    std::int64_t ways = 1;
    smt::Term condition;  ///< As it held, if the decision is about numbers.
    const void* site = nullptr;
    std::size_t constraints = 0;  ///< How many there were before it.
    std::size_t variables = 0;
  };

  std::vector<Decision> decisions;
  std::vector<smt::Term> constraints;
  std::vector<smt::Variable> variables;
  std::vector<Rational> model;  ///< The value of each variable.
  std::size_t steps = 0;
};

/// How a run is to start: its first choices, and values for its first variables that bear them out.
struct Plan {
  std::vector<std::int64_t> choices;
  std::vector<Rational> model;
};

/// One path through both versions. It follows a plan, and after that the values at hand. A run may
/// depend on those values only by asking here, so the same choices always give the same run.
class Path {
 public:
  explicit Path(Plan plan) : plan_(std::move(plan)) {}

  bool decide(const Formula& condition);
  /// One of `ways`, none of which constrains a number.
  std::size_t choose(std::size_t ways);
  /// The value of `number`. Other paths take its other values.
  std::int64_t pin(const Number& number);
  /// What is true of every input, and so of the one at hand.
  void assume(const Formula& fact);
  Number freshInteger(const Integer& preferred);
  Number freshNatural(const Integer& preferred);
  Real freshReal();

  /// Pays for work.
  void step();
  /// Where the next decisions are made. The search favours the sites that it has seen least.
  void moveTo(const void* site) { site_ = site; }
  std::size_t decisionCount() const { return trail_.decisions.size(); }
  Trail takeTrail() { return std::move(trail_); }

 private:
  std::int64_t record(std::int64_t unplanned, std::int64_t ways, smt::Term condition = {});
  Real freshVariable(std::string_view sort, const Rational& preferred);

  Plan plan_;
  Trail trail_;
  std::unordered_set<smt::Term> settled_;
  const void* site_ = nullptr;
};

}  // namespace semlab::corerl::equiv
