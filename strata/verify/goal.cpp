#include "strata/verify/goal.hpp"

namespace semlab::strata {

std::vector<Term> Goals::axiomsAbout(std::span<const Term> formulas) const {
  if (axioms.empty()) {
    return {};
  }
  Footprint reach = Footprint::of(formulas);
  return relevant(addressesOf(axioms), reach);
}

std::vector<Term> Goals::allAxioms() const {
  std::vector<Term> terms;
  terms.reserve(axioms.size());
  for (const Formula& axiom : axioms) {
    terms.push_back(axiom.term);
  }
  return terms;
}

std::vector<Term> Goals::formulasOf(const Goal& goal, bool withAllAxioms) const {
  std::vector<Term> own(goal.hypotheses().begin(), goal.hypotheses().end());
  own.push_back(goal.formula);
  std::vector<Term> formulas = withAllAxioms ? allAxioms() : axiomsAbout(own);
  formulas.insert(formulas.end(), own.begin(), own.end());
  return formulas;
}

}  // namespace semlab::strata
