#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "strata/semantics/machine.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {

/// The name of the rule that applied, and whether it is one for commands, which step_cmd lifts.
struct Applied {
  std::string_view rule;
  bool isCommand = false;
};

/// Observes the inside of one step. Under `Unobserved` instead, all of that compiles away.
struct StepRecord {
  static constexpr bool kWatching = true;

  Observer* ofLambda = nullptr;  ///< Sees the steps of δ, if they are wanted.
  std::vector<Change> changes;
};

/// What the premises of the rules for commands, statements and calls are made of.
template <class O>
struct Premises {
  /// δ(σ, e).
  Term evaluate(const Phrase& phrase) {
    for (const Variable* variable : phrase.reads) {
      read(*variable);
    }
    const Activation& running = state.activations.back();
    const Evaluator::Store store = std::span(state.store).subspan(running.base);
    if (running.typeArguments.empty()) {
      return evaluate(phrase.term, store);
    }
    return evaluate(
        substituteTypes(phrase.term, running.procedure->typeParameters, running.typeArguments),
        store);
  }

  Term evaluate(const Term& term, Evaluator::Store store) {
    Term result = normalForm(term, store);
    for (const Demand& demand : evaluator.demands()) {
      check(demand.condition, {demand.call->span}, [&] { return describe(demand); });
    }
    return result;
  }

  Term normalForm(const Term& term, Evaluator::Store store) {
    if constexpr (O::kWatching) {
      if (observer.ofLambda != nullptr) {
        return evaluator.evaluate(term, store, *observer.ofLambda);
      }
    }
    return evaluator.evaluate(term, store);
  }

  Term settled(const Term& term) { return term->value ? term : world.settle(term); }

  /// Sets the failure flag unless `condition` holds.
  bool check(const Term& condition, const Site& site, FunctionRef<std::string()> message) {
    if (condition->value ? condition.isTrue() : world.holds(condition, site)) {
      return true;
    }
    state.failed = true;
    world.fail(site, message);
    return false;
  }

  bool check(const Phrase& condition, const Site& site, std::string_view what, Symbol label) {
    return check(evaluate(condition), site,
                 [&] { return describeFalse(condition, what, label, state); });
  }

  void assume(const Phrase& condition) {
    const Term truth = evaluate(condition);
    if (!(truth->value ? truth.isTrue() : world.admit(truth))) {
      throw Blocked(condition);
    }
  }

  const Term& read(const Variable& variable) {
    if (state.slot(variable).is(Form::Variable)) {
      havoc(variable);
    }
    return state.slot(variable);
  }

  /// A null `value` takes the variable out of the store.
  void write(const Variable& variable, Term value) {
    Term& slot = state.slot(variable);
    if constexpr (O::kWatching) {
      if ((slot || value) && variable.role != Variable::Role::Captured) {
        observer.changes.push_back(
            {toText(variable), slot ? showValue(slot) : Doc(), value ? showValue(value) : Doc()});
      }
    }
    slot = std::move(value);
  }

  void havoc(const Variable& variable) {
    write(variable, world.arbitrary(variable, actualType(variable.type)));
  }

  Type actualType(const Type& type) const {
    const Activation& running = state.activations.back();
    return substitute(type, running.procedure->typeParameters, running.typeArguments);
  }

  /// A Kleene sequence of one statement is that statement.
  void focusOn(std::span<const Statement> statements) {
    const bool single = entry.kleene && statements.size() == 1;
    state.focus = {single ? Control::Kind::Statement : Control::Kind::Statements, statements};
  }

  Applied terminate(Applied applied) {
    state.focus = {Control::Kind::Terminal};
    return applied;
  }

  const Entry& entry;
  Configuration& state;
  World& world;
  Evaluator& evaluator;
  const Budget& budget;
  O& observer;
};

}  // namespace semlab::strata
