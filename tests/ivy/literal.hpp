#pragma once

#include <map>
#include <set>

#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// The rules as the paper writes them: a term is rewritten one redex at a time, by substitution,
/// over a store that is a map. Every operand is evaluated, and every choice followed.
class LiteralRules {
 public:
  using Location = std::pair<FunctionId, std::vector<Value>>;
  using Valuation = std::map<Location, Value>;

  struct Results {
    std::set<Valuation> states;  ///< Without the locals.
    bool failed = false;
  };

  explicit LiteralRules(const Universe& universe) : universe_(universe), core_(universe.core()) {}

  Results run(const Term& command, const Valuation& state) const;
  Results initial() const;
  /// `failed` if an assertion or an invariant can be false.
  Results reachable() const;
  std::vector<Term> allCalls() const;

 private:
  struct Configuration {
    Term term;
    Valuation store;
  };
  using Next = std::vector<Configuration>;

  std::vector<Term> elementsOf(TypeId type) const;
  std::vector<std::vector<Term>> tuplesOf(const std::vector<TypeId>& types) const;
  bool holds(const Term& formula, const Valuation& state) const;
  /// All that `term` steps to at last.
  Next normalForms(Term term, const Valuation& store) const;
  Next step(const Term& term, const Valuation& store) const;
  Next stepInside(const Term& term, const std::vector<std::size_t>& path,
                  const Valuation& store) const;
  Next reduceExpression(const Term& term, const Valuation& store) const;
  Next reduceCommand(const Term& term, const Valuation& store) const;
  Next assignAll(const Term& term, const Valuation& store) const;

  const Universe& universe_;
  const Core& core_;
};

}  // namespace semlab::ivy
