#pragma once

#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "common/step/random.hpp"
#include "strata/run/oracle.hpp"
#include "strata/semantics/machine.hpp"

// A value or a branch that is chosen now must satisfy assumptions that come later. So the machine
// first runs ahead on unknowns, backtracking where it is blocked, and Z3 then gives them values.
namespace semlab::strata {

/// The way taken at a free choice, or an arbitrary value. One that has no text stays an unknown,
/// numbered by the place of its event.
using Event = std::variant<bool, Term>;

/// All that determines a run.
struct Plan {
  std::vector<Event> events;
  std::vector<Term> facts;  ///< About the unknowns and the uninterpreted functions.
};

/// A check that a search should make fail, or a cover that it should satisfy.
struct Target {
  Site site;
  /// The way to try first at a statement, given how many branches the run has passed.
  std::function<std::optional<bool>(const Statement&, std::size_t)> guide;
  /// How many conditions it may put to the solver. It also ends at one that the solver cannot
  /// decide.
  std::size_t mostQuestions = SIZE_MAX;
};

struct SearchResult {
  /// If nothing was found, an attempt as far as it went: one that failed on the way, or the first.
  Plan plan;
  bool found = false;
  /// Why some runs were not tried. If none is given and nothing was found, there is no such run.
  std::optional<Inconclusive> gap;
};

/// Extends `start` to a run that no assumption blocks.
SearchResult findRun(const Entry& entry, const Plan& start, Oracle& oracle, Budget& budget,
                     Random& random);
SearchResult findRunTo(const Target& target, const Entry& entry, smt::Solver& solver,
                       Budget& budget);

}  // namespace semlab::strata
