#include "strata/solver/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "generated/strata/builtin_files.h"
#include "strata/solver/model.hpp"
#include "strata/syntax/parser.hpp"

namespace semlab::strata {
namespace {

const std::shared_ptr<const ParseTree>& sequenceAxiomTree() {
  constexpr std::string_view kName = "sequences.core.st";
  static const SourceFile kText{std::string(kName),
                                std::string(*findEmbedded(builtinFiles(), kName))};
  static const std::shared_ptr<const ParseTree> kTree = parseTreeOf(kText);
  return kTree;
}

bool hasInnerArrays(const Type& type) {
  const bool isFlat = std::all_of(type->arguments.begin(), type->arguments.end(), isScalar);
  return type.isDatatype() || !isFlat;
}

}  // namespace

void Prover::assumeSequenceAxioms() {
  const std::vector<Type>& sequences = encoder_->vocabulary().abstractSequences();
  if (!sequences.empty() && !sequenceAxioms_) {
    sequenceAxioms_ = moduleOf(sequenceAxiomTree());
  }
  // The axioms of a sequence of sequences bring another type with them.
  for (std::size_t done = 0; done < sequences.size();) {
    const Type sequence = sequences[done++];
    for (const Function& axiom : sequenceAxioms_->functions) {
      encoder_->assume(axiom.definitionAt(sequence->arguments).body);
    }
  }
}

void Prover::encode(const Query& query) {
  encoder_.emplace(factory_, attempt_.encoding, opaque);
  if (!attempt_.canRefute()) {
    encoder_->addBounds();
  }
  wanted_.clear();
  for (const Term& formula : query.formulas) {
    encoder_->assume(formula);
  }
  if (attempt_.encoding == Encoding::Axiomatic) {
    return assumeSequenceAxioms();
  }
  const auto want = [&](const Term& term, bool asked) {
    const bool hasModel =
        asked && !involves(term->type, [](const Type& part) { return part.is(TypeKind::Regex); });
    wanted_.emplace_back(hasModel ? encoder_->name(term) : smt::Term(), term->type);
  };
  for (const Term& term : query.wanted) {
    want(term, true);
  }
  for (const Term& unknown : query.wantedIfUsed) {
    want(unknown, encoder_->knows(unknown));
  }
}

void Prover::clear() {
  scope_.reset();
  if (std::exchange(restarted_, false)) {
    solver_.reset();
  }
}

void Prover::restart() {
  scope_.reset();
  solver_.reset();
  restarted_ = true;
  if (attempt_.encoding == Encoding::Axiomatic) {
    // No model of the axioms is wanted, and looking for one would use up the time.
    smt::Script options;
    options.command("set-option", {smt::word(":smt.mbqi"), smt::word("false")});
    options.command("set-option", {smt::word(":smt.auto_config"), smt::word("false")});
    solver_.add(options);
  }
}

Finding Prover::ask(const Query& query, const Attempt& attempt) {
  attempt_ = attempt;
  try {
    encode(query);
  } catch (const Inconclusive& why) {
    return {smt::Answer::Unknown, why.what()};
  }
  if (attempt.effortInScope > 0 && attempt.canRefute() && encoder_->isElementary()) {
    clear();
    scope_.emplace(solver_);
    solver_.add(encoder_->script());
    if (Finding finding = check(attempt.effortInScope); finding.decided()) {
      return finding;
    }
  }
  restart();
  solver_.add(encoder_->script());
  return check();
}

Finding Prover::askForAnother() {
  solver_.assume(smt::negation(smt::equality(wanted_.front().first, lastValue_)));
  return check();
}

Finding Prover::check(std::uint64_t effort) {
  const smt::Answer answer =
      solver_.check({.seconds = attempt_.seconds, .effort = effort, .tactic = attempt_.tactic});
  if (answer == smt::Answer::Timeout) {
    return {answer, "Z3 ran out of time; --timeout gives it more"};
  }
  if (answer == smt::Answer::Unsat) {
    return {answer};
  }
  if (!encoder_->approximation().empty()) {
    return {smt::Answer::Unknown, encoder_->approximation()};
  }
  if (answer == smt::Answer::Unknown || !attempt_.canRefute()) {
    return {smt::Answer::Unknown, fmt::format("Z3 gave up: {}", solver_.whyUnknown())};
  }
  return {answer, "", readModel()};
}

std::vector<Term> Prover::readModel() {
  if (std::any_of(wanted_.begin(), wanted_.end(),
                  [](const auto& item) { return hasInnerArrays(item.second); })) {
    // Printing the model makes Z3 write out the arrays inside arrays, which it otherwise only
    // names. It also writes out every map on the way, which takes quadratic time.
    solver_.ask("(get-model)");
  }
  std::vector<smt::Term> names;
  names.reserve(wanted_.size());
  for (const auto& [name, type] : wanted_) {
    names.push_back(name ? name : smt::boolean(true));
  }
  const std::vector<smt::Term> values = names.empty() ? names : solver_.values(names);
  lastValue_ = values.empty() ? smt::Term() : values.front();
  std::vector<Term> found;
  for (std::size_t index = 0; index < values.size(); ++index) {
    const auto& [name, type] = wanted_[index];
    found.push_back(name ? readModelValue(values[index], type, encoder_->vocabulary(), factory_)
                         : Term());
  }
  return found;
}

}  // namespace semlab::strata
