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
  /// `failed` if an assertion or an invariant can be false.
  Results reachable() const;
  std::vector<Term> allCalls() const;

 private:
  struct Configuration {
    Term program;
    Valuation store;
  };

  std::vector<Term> elementsOf(TypeId type) const;
  std::vector<std::vector<Term>> tuplesOf(const std::vector<TypeId>& types) const;
  Term& redexOf(Term& term) const;
  /// Whether the redex can become any element of its type.
  bool chooses(const Term& redex, const Valuation& store) const;
  Term reduceExpression(const Term& redex, const Valuation& store) const;
  Term reduceCommand(Term redex, Valuation& store) const;
  Term call(const Term& redex, Valuation& store) const;
  Term spellOut(const Term& assignment) const;
  Results initial() const;

  const Universe& universe_;
  const Core& core_;
};

}  // namespace semlab::ivy
