#pragma once

#include "strata/semantics/premises.hpp"

// The EvalCmd rules.
namespace semlab::strata {

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& /*statement*/, const Init& init) {
  if (init.value) {
    step.write(*init.variable, step.settled(step.evaluate(*init.value)));
    return step.terminate({"eval_init", true});
  }
  step.write(*init.variable, term::variable(*init.variable));
  return step.terminate({"eval_init_unconstrained", true});
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& /*statement*/, const Set& set) {
  if (set.value) {
    step.write(*set.variable, step.settled(step.evaluate(*set.value)));
    return step.terminate({"eval_set", true});
  }
  step.havoc(*set.variable);
  return step.terminate({"eval_set_nondet", true});
}

template <class O>
Applied stepStatement(Premises<O>& step, const Statement& statement, const Check& command) {
  if (command.kind == Check::Kind::Assert) {
    const bool holds =
        step.check(command.condition, {statement.span}, "the assertion", command.label);
    return step.terminate({holds ? "eval_assert_pass" : "eval_assert_fail", true});
  }
  if (command.kind == Check::Kind::Assume) {
    step.assume(command.condition);
    return step.terminate({"eval_assume", true});
  }
  step.world.cover({statement.span}, [&] { return step.evaluate(command.condition); });
  return step.terminate({"eval_cover", true});
}

}  // namespace semlab::strata
