#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "strata/operators/factory.hpp"
#include "strata/solver/bounds.hpp"
#include "strata/solver/vocabulary.hpp"

namespace semlab::strata {

/// `rec` groups, each by the name of its first function.
using Groups = std::set<Symbol>;

/// The denotation of Lambda terms in SMT-LIB. It declares what a term needs as it meets it.
class Encoder {
 public:
  /// The groups in `opaque` are not known to terminate, so their definitions are withheld.
  Encoder(const Factory& factory, Encoding encoding, const Groups& opaque)
      : factory_(factory), encoding_(encoding), opaque_(opaque), vocabulary_(script_, encoding) {}

  /// `term` is closed, apart from unknowns.
  smt::Term encode(const Term& term);
  void assume(const Term& formula) { script_.assume(encode(formula)); }
  /// A constant that equals `term`, whose value can be asked of a model.
  smt::Term name(const Term& term);
  /// Whether an unknown occurs in what has been encoded.
  bool knows(const Term& unknown) const { return symbols_.contains(unknown); }

  /// From now on, states the Bounds of what it meets. They help a proof, and hinder a search for a
  /// model.
  void addBounds() { bounds_.emplace(factory_); }

  /// Whether all is booleans, numbers and bit vectors, without binders and recursion.
  bool isElementary() const { return elementary_; }
  /// Whether it is free of strings, sequences, functions as values and recursion, which Z3 handles
  /// badly within a scope.
  bool suitsScope() const { return suitsScope_; }

  smt::Script& script() { return script_; }
  Vocabulary& vocabulary() { return vocabulary_; }
  /// Why a model of the script need not be one of the terms; empty if it is.
  const std::string& approximation() const { return approximation_; }

 private:
  using Arguments = std::vector<smt::Term>;

  void noteFeatures(const Term& term);
  smt::Term encodeForm(const Term& term);
  static smt::Term encodeConstant(const Term& term);
  smt::Term encodeUnknown(const Term& term);
  smt::Term encodeBinding(const Term& term);
  std::vector<std::vector<smt::Term>> encodeTriggers(const Term& quantifier,
                                                     const std::vector<smt::Variable>& variables);
  bool isPattern(const Term& term) const;
  smt::Term encodeApplication(const Term& head, std::span<const Term> written);
  smt::Term applyTo(const Term& function, Arguments arguments, std::span<const Term> written);
  smt::Term encodeMap(const Term& term);
  smt::Term encodeSequence(const Term& term);
  smt::Variable freshVariable(const TypedName& variable);

  // Calls. `op` is an operator term, and gets exactly the arguments that it takes.
  smt::Term encodeCall(const Term& op, const Arguments& arguments,
                       std::span<const Term> written = {});
  smt::Term encodeBuiltin(const Term& op, Arguments arguments, std::span<const Term> written);
  smt::Term expand(const smt::Term& form, const Term& op, const Arguments& arguments);
  smt::Term symbolOf(const Term& op);
  smt::Term declareUninterpreted(const Term& op, const std::string& suffix = {});
  std::vector<smt::Variable> parametersOf(const Term& op);
  /// Encodes one of the terms that define `op`.
  smt::Term encodeWith(const Term& term, const Arguments& arguments);
  smt::Term defineRecursive(const Term& op);
  smt::Term recursiveBody(const Term& op, const Arguments& arguments, const smt::Term& otherwise);
  void assumeEquations(const Term& op);

  const Factory& factory_;
  Encoding encoding_;
  const Groups& opaque_;
  smt::Script script_;
  Vocabulary vocabulary_;
  std::string approximation_;
  bool elementary_ = true;
  bool suitsScope_ = true;
  std::optional<Bounds> bounds_;

  Arguments bound_;                              ///< The loose indices, the last being 0.
  std::map<Term, smt::Term, TermLess> symbols_;  ///< Of unknowns and operators.
  std::unordered_map<const TermNode*, std::pair<Term, smt::Term>> encoded_;
  /// For each `rec` group that is being defined, the instances of its functions met so far.
  std::map<const Function*, std::vector<Term>> openGroups_;
};

}  // namespace semlab::strata
