#include <fmt/core.h>

#include <utility>

#include "ivy/semantics/evaluator.hpp"
#include "ivy/semantics/landmarks.hpp"

// How the Evaluator gets through expressions that the rules would take for ever on, when nobody
// watches their steps.

namespace semlab::ivy {
namespace {

/// A definition's value is kept if it took so many others to find. So few are ever kept.
constexpr std::uint64_t kUnfoldingsWorthKeeping = 256;

}  // namespace

// Definitions that each use the last one twice would take exponential time. Within one expression
// no cell loses its value, so the same arguments give the same result.
Value Evaluator::valueOfDefinition(FunctionId id, bool isOutermost) {
  const Function& defined = core().functions[id];
  const auto application = [&] {
    std::vector<Value> key{id};
    for (const VariableId parameter : defined.parameters) {
      key.push_back(bindings[parameter]);
    }
    return key;
  };
  if (!kept_.empty()) [[unlikely]] {
    if (isOutermost) {
      kept_.clear();
    } else if (const auto known = kept_.find(application()); known != kept_.end()) {
      return known->second;
    }
  }
  const std::uint64_t before = unfoldings_++;
  const Value value = evaluate(defined.definition);
  if (unfoldings_ - before > kUnfoldingsWorthKeeping) [[unlikely]] {
    kept_.emplace(application(), value);
  }
  return value;
}

Value Evaluator::valueOfHugeQuantifier(const Term& term) {
  const Landmarks landmarks(universe_, term, bindings);
  if (!landmarks.apply()) {
    Untraced nobody;
    return instances(term, nobody);
  }
  const Domain& domain = domainOf(term);
  const Value unit = term.kind == Kind::Forall ? 1 : 0;
  Value result = unit;
  for (std::uint64_t position = 0; position < domain.size && (result == unit || strict);
       position = landmarks.after(position, store)) {
    budget_->tick();
    bindings[term.id] = domain.at(position);
    result = evaluate(term[0]) == unit ? result : 1 - unit;
  }
  return result;
}

std::string Evaluator::falsifyingInstance(const Term& formula) {
  if (formula.kind != Kind::Forall ||
      anySubterm(formula, [](const Term& part) { return part.kind == Kind::Choice; })) {
    return "";
  }
  const Variable& variable = core().variables[formula.id];
  const Domain& domain = domainOf(formula);
  const Landmarks landmarks(universe_, formula, bindings);
  // Explaining must not add to the choices of the run.
  Chooser* const asked = std::exchange(chooser, nullptr);
  const Outcome ending = outcome_;
  const Term* const ended = culprit_;
  std::string instance;
  for (std::uint64_t position = 0; position < domain.size && instance.empty();
       position = landmarks.after(position, store)) {
    resume();
    bindings[formula.id] = domain.at(position);
    if (evaluate(formula[0]) == 0 && outcome_ == Outcome::Running) {
      const std::string rest = falsifyingInstance(formula[0]);
      instance = fmt::format("{} = {}{}{}", variable.name,
                             universe_.show(variable.type, domain.at(position)),
                             rest.empty() ? "" : ", ", rest);
    }
  }
  chooser = asked;
  outcome_ = ending;
  culprit_ = ended;
  return instance;
}

}  // namespace semlab::ivy
