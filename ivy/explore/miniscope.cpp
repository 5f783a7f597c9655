#include "ivy/explore/miniscope.hpp"

#include <algorithm>

namespace semlab::ivy {
namespace {

Term flatConjunction(std::vector<Term> operands) {
  std::vector<Term> flat;
  for (Term& operand : operands) {
    if (operand.kind == Kind::And) {
      std::move(operand.children.begin(), operand.children.end(), std::back_inserter(flat));
    } else {
      flat.push_back(std::move(operand));
    }
  }
  return junction(Kind::And, std::move(flat));
}

/// Each instance of a `*` is a choice of its own, so it has to stay under its quantifier.
bool variesWith(const Term& term, VariableId variable) {
  return mentionsVariable(term, variable) ||
         anySubterm(term, [](const Term& part) { return part.kind == Kind::Choice; });
}

Term universally(VariableId variable, Term body, Budget& budget) {
  budget.poll();
  if (!variesWith(body, variable)) {
    return body;
  }
  if (body.kind == Kind::And) {
    for (Term& conjunct : body.children) {
      conjunct = universally(variable, std::move(conjunct), budget);
    }
    return flatConjunction(std::move(body.children));
  }
  // forall X. ~(A & B(X))  is  ~(A & ~forall X. ~B(X))
  std::vector<Term> fixed;
  if (body.kind == Kind::Not && body[0].kind == Kind::And) {
    std::vector<Term> varying;
    for (Term& conjunct : body[0].children) {
      (variesWith(conjunct, variable) ? varying : fixed).push_back(std::move(conjunct));
    }
    body = opposite(junction(Kind::And, std::move(varying)));
  }
  Term quantified = formula(Kind::Forall, std::move(body));
  quantified.id = variable;
  if (fixed.empty()) {
    return quantified;
  }
  fixed.push_back(opposite(std::move(quantified)));
  return opposite(junction(Kind::And, std::move(fixed)));
}

}  // namespace

Term opposite(Term formula) {
  if (formula.kind == Kind::Not) {
    return std::move(formula[0]);
  }
  return negated(std::move(formula));
}

Term miniscoped(const Term& term, Budget& budget) {
  Term result = mapChildren(term, [&](const Term& child) { return miniscoped(child, budget); });
  switch (term.kind) {
    case Kind::Not: return opposite(std::move(result[0]));
    case Kind::And: return flatConjunction(std::move(result.children));
    case Kind::Or:
      for (Term& disjunct : result.children) {
        disjunct = opposite(std::move(disjunct));
      }
      return opposite(flatConjunction(std::move(result.children)));
    case Kind::Implies:
      return opposite(
          flatConjunction(termsOf(std::move(result[0]), opposite(std::move(result[1])))));
    case Kind::Forall: return universally(term.id, std::move(result[0]), budget);
    case Kind::Exists:
      return opposite(universally(term.id, opposite(std::move(result[0])), budget));
    default: return result;
  }
}

}  // namespace semlab::ivy
