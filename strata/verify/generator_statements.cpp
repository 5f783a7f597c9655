#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"
#include "strata/verify/generator.hpp"

namespace semlab::strata {

void GoalGenerator::execute(const Block& block) {
  for (const Statement& statement : block.statements) {
    budget_.poll();
    // A loop has its own points at which its expressions must be defined.
    if (!std::holds_alternative<While>(statement.form)) {
      for (const Phrase* phrase : phrasesOf(statement)) {
        proveDefined(phrase->term, statement.span);
      }
    }
    std::visit([&](const auto& form) { execute(statement, form); }, statement.form);
  }
  for (const Variable* local : block.locals) {
    now_.store[local->slot] = {};
  }
}

void GoalGenerator::execute(const Statement& /*statement*/, const Init& init) {
  init.value ? assign(*init.variable, valueOf(init.value->term)) : havoc(*init.variable);
}

void GoalGenerator::execute(const Statement& /*statement*/, const Set& set) {
  set.value ? assign(*set.variable, valueOf(set.value->term)) : havoc(*set.variable);
}

void GoalGenerator::execute(const Statement& statement, const Check& check) {
  const Term& condition = check.condition.term;
  switch (check.kind) {
    case Check::Kind::Assume: assume(condition); break;
    case Check::Kind::Assert:
      prove({"assert", statement.span, check.label, Site{statement.span}}, condition);
      break;
    case Check::Kind::Cover:
      addGoal({"cover", statement.span, check.label, Site{statement.span}}, valueOf(condition),
              quoted(condition) + " must be true on some path", condition);
  }
}

/// A call means its contract. The callee's body is never used.
void GoalGenerator::execute(const Statement& statement, const Call& call) {
  const Procedure& callee = *call.callee;
  const auto instance = [&](const Clause& clause) {
    return substituteTypes(clause.condition.term, callee.typeParameters, call.typeArguments);
  };
  Store store(callee.variables.size());
  std::size_t inputs = 0;
  for (const Call::Argument& argument : call.arguments) {
    if (argument.role != Variable::Role::Output) {
      const Variable& input = *callee.inputs[inputs];
      store[input.slot] = named(input.name, valueOf(argument.value.term));
      if (const Variable* old = callee.olds[inputs++]) {
        store[old->slot] = store[input.slot];
      }
    }
  }
  std::swap(store, now_.store);
  for (const Clause& clause : callee.preconditions) {
    if (!clause.isFree) {
      prove({"requires", statement.span, clause.label, Site{statement.span, clause.span}},
            instance(clause));
      out_.goals.back().claim += " at this call of " + callee.name.text.text();
    }
  }
  for (std::size_t index = 0; index < call.targets.size(); ++index) {
    const Variable& target = *call.targets[index];
    store[target.slot] = now_.store[callee.outputs[index]->slot] = fresh(target.name, target.type);
  }
  for (const Clause& clause : callee.postconditions) {
    assume(instance(clause));
  }
  now_.store = std::move(store);
  now_.abstracted = now_.abstracted || callee.body;
}

void GoalGenerator::execute(const Statement& /*statement*/, const Labelled& block) {
  const Term entered = now_.reached;
  const std::size_t earlier = exitsTaken_.size();
  execute(block.body);
  if (auto exits = exits_.extract(block.label.text)) {
    now_ = merged(std::move(now_), *exits.mapped(), factory_.negation(exits.mapped()->reached));
    std::erase(exitsTaken_, block.label.text);
  }
  // If no path has left for an outer block, all that entered are here again.
  now_.reached = exitsTaken_.size() == earlier ? entered : now_.reached;
}

void GoalGenerator::execute(const Statement& /*statement*/, const Exit& exit) {
  exitsTaken_.push_back(exit.label.text);
  leaveFor(exits_[exit.label.text], term::boolean(true));
  now_.reached = term::boolean(false);
}

void GoalGenerator::execute(const Statement& statement, const If& choice) {
  const Term condition = decision(choice.guard);
  unit_->branches.emplace_back(&statement, condition);
  split(condition, [&] { execute(choice.then); }, [&] { execute(choice.otherwise); });
}

/// A loop that is entered stands for one arbitrary iteration, and then for an arbitrary exit.
void GoalGenerator::execute(const Statement& statement, const While& loop) {
  checkLoopHead(statement, loop, "invariant_entry");
  for (const Clause& invariant : loop.invariants) {
    assume(invariant.condition.term);
  }
  const auto iterate = [&] {
    now_.abstracted = true;
    skipToLoopHead(loop, true);
    executeIteration(statement, loop);
    skipToLoopHead(loop, false);
  };
  split(decision(loop.guard), iterate, [] {});
}

void GoalGenerator::skipToLoopHead(const While& loop, bool entering) {
  for (const Variable* variable : assignedVariables(loop.body)) {
    if (now_.store[variable->slot]) {
      havoc(*variable);
    }
  }
  for (const Clause& invariant : loop.invariants) {
    assume(invariant.condition.term);
  }
  if (loop.guard) {
    assume(entering ? loop.guard->term : factory_.negation(loop.guard->term));
  }
}

void GoalGenerator::executeIteration(const Statement& statement, const While& loop) {
  Term before;
  if (loop.measure) {
    const Term& measure = loop.measure->term;
    before = named(Symbol("measure"), valueOf(measure));
    prove({"measure_bounded", statement.span},
          factory_.call("int.ge", {measure, term::integer(0)}));
  }
  execute(loop.body);
  checkLoopHead(statement, loop, "invariant_kept");
  if (loop.measure) {
    const Term& measure = loop.measure->term;
    addGoal({"measure_decreases", statement.span},
            factory_.call("int.ge", {valueOf(measure), before}),
            "an iteration must make " + quoted(measure) + " smaller", measure);
    out_.goals.back().shown.push_back({"the measure before", before});
  }
}

/// An invariant must be defined given those before it, and the guard and the measure given them
/// all.
void GoalGenerator::checkLoopHead(const Statement& statement, const While& loop,
                                  std::string_view kind) {
  const Term reached = now_.reached;
  Term given = reached;
  for (const Clause& invariant : loop.invariants) {
    now_.reached = given;
    proveDefined(invariant.condition.term, invariant.span);
    given = factory_.conjunction(given, valueOf(invariant.condition.term));
    now_.reached = reached;
    prove({kind, invariant.span, invariant.label, Site{invariant.span}}, invariant.condition.term);
  }
  now_.reached = given;
  if (loop.guard) {
    proveDefined(loop.guard->term, statement.span);
  }
  if (loop.measure) {
    proveDefined(loop.measure->term, statement.span, false);
  }
  now_.reached = reached;
}

/// What the function assumes of its parameters must not outlive its check.
void GoalGenerator::execute(const Statement& /*statement*/, const LocalFunction& local) {
  std::vector<Term> captured;
  captured.reserve(local.captures.size());
  for (const auto& [source, copy] : local.captures) {
    captured.push_back(now_.store[copy->slot] = now_.store[source->slot]);
  }
  const Paths outside = now_;
  now_ = restricted(outside, fresh(Symbol("called"), Type::boolean()));
  checkFunction(local.declaration, std::move(captured));
  now_ = outside;
}

}  // namespace semlab::strata
