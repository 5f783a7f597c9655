#include "strata/solver/prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "generated/strata/builtin_files.h"
#include "strata/solver/model.hpp"
#include "strata/syntax/parser.hpp"

namespace semlab::strata {
namespace {

/// A restart of Z3 takes longer than an easy query, but lets it preprocess a hard one. So an
/// elementary query first gets this much work in a scope.
constexpr std::uint64_t kEffortWithinScope = 20'000;

}  // namespace

void Prover::assumeSequenceAxioms() {
  const std::vector<Type>& sequences = encoder_->vocabulary().abstractSequences();
  if (!sequences.empty() && !sequenceAxioms_) {
    constexpr std::string_view kName = "sequences.core.st";
    Report ignored;
    axiomText_.emplace(std::string(kName), std::string(*findEmbedded(builtinFiles(), kName)));
    sequenceAxioms_ = strata::check(parseFile(*axiomText_), ignored);
  }
  // The axioms of a sequence of sequences bring another type with them.
  for (std::size_t done = 0; done < sequences.size();) {
    const Type sequence = sequences[done++];
    for (const Function& axiom : sequenceAxioms_->functions) {
      encoder_->assume(axiom.definitionAt(sequence->arguments).body);
    }
  }
}

void Prover::encode(const Query& query, Encoding encoding) {
  encoder_.emplace(factory_, encoding, opaque);
  wanted_.clear();
  for (const Term& formula : query.formulas) {
    encoder_->assume(formula);
  }
  if (encoding == Encoding::Axiomatic) {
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

std::string Prover::scriptOf(const Query& query) {
  encode(query, Encoding::Native);
  return encoder_->script().text();
}

void Prover::restart() {
  scope_.reset();
  solver_.reset();
}

Finding Prover::ask(const Query& query, const Attempt& attempt) {
  attempt_ = attempt;
  try {
    encode(query, attempt.encoding);
  } catch (const Inconclusive& why) {
    return {smt::Answer::Unknown, why.what()};
  }
  if (encoder_->isElementary() && attempt.encoding == Encoding::Native && attempt.tactic.empty()) {
    if (!scope_) {
      restart();
    }
    scope_.emplace(solver_);
    solver_.add(encoder_->script());
    if (Finding finding = check(kEffortWithinScope); finding.decided()) {
      return finding;
    }
  }
  restart();
  if (attempt.encoding == Encoding::Axiomatic) {
    // No model of the axioms is wanted, and looking for one would use up the time.
    smt::Script options;
    options.command("set-option", {smt::word(":smt.mbqi"), smt::word("false")});
    options.command("set-option", {smt::word(":smt.auto_config"), smt::word("false")});
    solver_.add(options);
  }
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
  if (answer == smt::Answer::Unknown || attempt_.encoding == Encoding::Axiomatic ||
      !attempt_.tactic.empty()) {
    return {smt::Answer::Unknown, fmt::format("Z3 gave up: {}", solver_.whyUnknown())};
  }
  if (std::any_of(wanted_.begin(), wanted_.end(),
                  [](const auto& item) { return !isScalar(item.second); })) {
    // Printing the model makes Z3 write out the arrays inside arrays, which it otherwise only
    // names.
    solver_.ask("(get-model)");
  }
  std::vector<smt::Term> names;
  names.reserve(wanted_.size());
  for (const auto& [name, type] : wanted_) {
    names.push_back(name ? name : smt::boolean(true));
  }
  const std::vector<smt::Term> values = names.empty() ? names : solver_.values(names);
  lastValue_ = values.empty() ? smt::Term() : values.front();
  Finding finding{answer};
  for (std::size_t index = 0; index < values.size(); ++index) {
    const auto& [name, type] = wanted_[index];
    finding.values.push_back(
        name ? readModelValue(values[index], type, encoder_->vocabulary(), factory_) : Term());
  }
  return finding;
}

}  // namespace semlab::strata
