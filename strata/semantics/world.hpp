#pragma once

#include <exception>
#include <string>
#include <tuple>

#include "strata/syntax/tree.hpp"

namespace semlab::strata {

/// Identifies a check: an assertion, a clause, an application, or a clause at a call.
struct Site {
  Span span;
  Span clause;

  auto key() const { return std::tuple(span.begin, span.end, clause.begin); }
  friend bool operator==(const Site& a, const Site& b) { return a.key() == b.key(); }
  friend bool operator<(const Site& a, const Site& b) { return a.key() < b.key(); }
};

/// Ends a run whose assumption is false: no rule applies to it, and it does not count.
struct Blocked final : std::exception {
  explicit Blocked(const Phrase& condition) : assumption(&condition) {}
  const Phrase* assumption;
};

/// Settles all that the rules leave open. Terms given to it are in normal form.
class World {
 public:
  virtual ~World() = default;

  /// Which way a statement goes; true is its first way. `guard` is null for a free choice.
  virtual bool branch(const Statement& statement, const Term& guard) = 0;
  virtual Term arbitrary(const Variable& variable, const Type& type) = 0;
  /// What to store for a term that is not a value.
  virtual Term settle(const Term& open) = 0;
  /// Whether a check whose condition is not a value holds.
  virtual bool holds(const Term& open, const Site& site) = 0;
  /// Makes a condition that is not a value true from now on, if it can be.
  virtual bool admit(const Term& open) = 0;

  virtual void fail(const Site& site, FunctionRef<std::string()> message) = 0;
  /// A cover does nothing, and its condition is evaluated only on request.
  virtual void cover(const Site& /*site*/, FunctionRef<Term()> /*condition*/) {}
};

}  // namespace semlab::strata
