#include "strata/run/oracle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "strata/syntax/printer.hpp"

namespace semlab::strata {
namespace {

/// The share of the time limit that one query may take.
constexpr double kQueryShare = 0.1;

}  // namespace

PathCondition::PathCondition(const std::vector<Term>& facts) {
  for (const Term& fact : facts) {
    add(fact);
  }
}

void PathCondition::add(const Term& fact) {
  if (!facts_.contains(fact)) {
    facts_.set(fact, std::make_shared<const Formula>(fact));
  }
}

std::vector<const Formula*> PathCondition::formulas() const {
  std::vector<const Formula*> all;
  facts_.forEach([&](const Term& /*fact*/, const auto& formula) { all.push_back(formula.get()); });
  return all;
}

std::vector<Term> PathCondition::terms() const {
  std::vector<Term> all;
  facts_.forEach([&](const Term& fact, const auto& /*formula*/) { all.push_back(fact); });
  return all;
}

std::set<std::uint32_t> PathCondition::unknowns() const {
  std::set<std::uint32_t> all;
  for (const Formula* formula : formulas()) {
    all.insert(formula->footprint.unknowns.begin(), formula->footprint.unknowns.end());
  }
  return all;
}

Oracle::Oracle(const Module& module, Budget& budget, smt::Solver& solver, Sampling sampling)
    : factory_(module.factory),
      budget_(budget),
      sampling_(sampling),
      prover_(module.factory, solver) {
  for (const Module::Assumption& axiom : module.axioms) {
    axioms_.emplace_back(axiom.condition);
  }
}

std::vector<Term> Oracle::factsAbout(const PathCondition& path, Footprint& reach) const {
  std::vector<const Formula*> known = path.formulas();
  for (const Formula& axiom : axioms_) {
    known.push_back(&axiom);
  }
  return relevant(known, reach);
}

void Oracle::beginRun() { (models_ ? *models_ : models_.emplace(factory_)).beginRun(); }

/// Precedes each query, and so looks at the limits.
Attempt Oracle::attemptWith(Encoding encoding) {
  budget_.poll();
  return {encoding, budget_.limits().seconds * kQueryShare};
}

smt::Answer Oracle::check(std::vector<Term> facts, const Term& condition, Encoding encoding) {
  facts.push_back(condition);
  QuestionMemo<Finding>& answers = answers_[encoding];
  auto known = answers.find(facts);
  if (known == answers.end()) {
    known = answers.emplace(facts, prover_.ask({facts}, attemptWith(encoding))).first;
  }
  const Finding& finding = known->second;
  if (!finding.decided() && encoding == Encoding::Native) {
    whyUnknown_ = finding.whyUnknown;
  }
  return finding.answer;
}

std::optional<bool> Oracle::canHold(const PathCondition& path, const Term& condition) {
  Footprint reach = Footprint::of({&condition, 1});
  const std::vector<Term> facts = factsAbout(path, reach);
  // Under quantifiers Z3 proves much more readily than it finds a model.
  const std::array order = reach.quantified ? std::array{Encoding::Axiomatic, Encoding::Native}
                                            : std::array{Encoding::Native, Encoding::Axiomatic};
  for (const Encoding encoding : order) {
    const smt::Answer answer = check(facts, condition, encoding);
    if (answer == smt::Answer::Sat || answer == smt::Answer::Unsat) {
      return answer == smt::Answer::Sat;
    }
    if (check(facts, negation(condition), encoding) == smt::Answer::Unsat) {
      return true;
    }
  }
  return std::nullopt;
}

std::vector<Term> Oracle::valuesOf(const PathCondition& path, const std::vector<Term>& terms) {
  Footprint reach = Footprint::of(terms);
  const Query query{factsAbout(path, reach), terms};
  const Attempt attempt = attemptWith(Encoding::Native);
  std::vector<Term> values =
      models_ ? models_->valuesFor(query, attempt) : prover_.ask(query, attempt).values;
  values.resize(terms.size());
  std::replace_if(
      values.begin(), values.end(), [](const Term& value) { return value && !value->value; },
      Term());
  return values;
}

Oracle::Range Oracle::enumerate(Prover& prover, const Query& query, std::size_t limit) {
  Range range;
  Finding finding = prover.ask(query, attemptWith(Encoding::Native));
  while (finding.answer == smt::Answer::Sat && finding.values[0] && range.values.size() < limit) {
    range.values.push_back(finding.values[0]);
    budget_.poll();
    finding = prover.askForAnother();
  }
  range.complete = finding.answer == smt::Answer::Unsat;
  std::sort(range.values.begin(), range.values.end(), TermLess{});
  return range;
}

Oracle::Range Oracle::rangeOf(const PathCondition& path, const Term& term, std::size_t limit) {
  Footprint reach = Footprint::of({&term, 1});
  const Query query{factsAbout(path, reach), {term}};
  std::vector<Term> key = query.formulas;
  key.push_back(term);
  if (const auto known = ranges_.find(key); known != ranges_.end()) {
    return known->second;
  }
  Range range = enumerate(prover_, query, limit);
  const bool isOnlyAnswer =
      range.complete && std::all_of(range.values.begin(), range.values.end(),
                                    [](const Term& value) { return value->plain; });
  if (sampling_ == Sampling::Repeatable && !isOnlyAnswer) {
    smt::Solver solver;
    Prover prover(factory_, solver);
    range = enumerate(prover, query, limit);
  }
  return ranges_[std::move(key)] = range;
}

Inconclusive Oracle::cannotDecide(const Term& condition, Span where) const {
  return {Reason::Solver, where,
          fmt::format("cannot tell whether {} may be true: {}", quoted(condition), whyUnknown_)};
}

}  // namespace semlab::strata
