#include "strata/verify/generator.hpp"

#include <algorithm>
#include <set>

#include "strata/syntax/printer.hpp"
#include "strata/syntax/substitution.hpp"

// The obligations of declarations, and the steps that all statements are made of.
namespace semlab::strata {

Goals generateGoals(const Module& module, Budget& budget) {
  Goals goals;
  for (const Module::Assumption& axiom : module.axioms) {
    goals.axioms.emplace_back(axiom.condition);
  }
  GoalGenerator generator(module.factory, budget, goals);
  for (const Declaration& declaration : module.file.declarations) {
    if (const auto* function = std::get_if<FunctionDeclaration>(&declaration.form)) {
      generator.addFunction(*function);
    } else if (const auto* group = std::get_if<RecursiveGroup>(&declaration.form)) {
      for (const FunctionDeclaration& member : group->functions) {
        generator.addFunction(member);
      }
    } else if (const auto* procedure = std::get_if<Procedure>(&declaration.form)) {
      generator.addProcedure(*procedure);
    }
  }
  return goals;
}

void GoalGenerator::beginUnit(std::string subject) {
  unit_ = &out_.units.emplace_back(Unit{std::move(subject)});
  now_ = {{}, term::boolean(true)};
  exits_.clear();
  exitsTaken_.clear();
}

void GoalGenerator::addProcedure(const Procedure& procedure) {
  beginUnit(procedure.name.text.empty() ? "in the block"
                                        : "in procedure " + procedure.name.text.text());
  unit_->procedure = &procedure;
  now_.store.resize(procedure.variables.size());
  std::for_each(procedure.outputs.begin(), procedure.outputs.end(),
                [&](const Variable* output) { havoc(*output); });
  for (std::size_t index = 0; index < procedure.inputs.size(); ++index) {
    const Variable& input = *procedure.inputs[index];
    havoc(input);
    unit_->inputs.push_back({toText(input), now_.store[input.slot]});
    if (procedure.olds[index] != nullptr) {
      now_.store[procedure.olds[index]->slot] = now_.store[input.slot];
    }
  }
  checkContract(procedure);
  if (!procedure.body) {
    return;
  }
  try {
    procedure.graphEntry ? executeGraph(procedure) : execute(*procedure.body);
  } catch (const Inconclusive& why) {
    budget_.poll();  // Lack of time or memory is no fault of this procedure.
    out_.gaps.push_back(why);
    return;
  }
  for (const Clause& clause : procedure.postconditions) {
    if (!clause.isFree) {
      prove({"ensures", clause.span, clause.label, Site{clause.span}}, clause.condition.term);
    }
  }
}

/// Each clause must be defined given those before it; the postconditions, for any outputs.
/// Leaves the preconditions assumed.
void GoalGenerator::checkContract(const Procedure& procedure) {
  for (const Clause& clause : procedure.preconditions) {
    proveDefined(clause.condition.term, clause.span);
    assume(clause.condition.term);
  }
  addSanityCheck(procedure.preconditions);

  const Paths onEntry = now_;
  Unit* const body = std::exchange(unit_, &out_.units.emplace_back(*unit_));
  std::for_each(procedure.outputs.begin(), procedure.outputs.end(),
                [&](const Variable* output) { havoc(*output); });
  for (const Clause& clause : procedure.postconditions) {
    proveDefined(clause.condition.term, clause.span);
    assume(clause.condition.term);
  }
  unit_ = body;
  now_ = onEntry;
}

void GoalGenerator::addFunction(const FunctionDeclaration& declaration) {
  if (declaration.body) {
    beginUnit("in function " + declaration.name.text.text());
    unit_->function = declaration.function;
    checkFunction(declaration, {});
  }
}

/// `arguments` are the captured values of a local function. Its own parameters are arbitrary.
void GoalGenerator::checkFunction(const FunctionDeclaration& declaration,
                                  std::vector<Term> arguments) {
  const Function& function = *declaration.function;
  const bool isGlobal = unit_->function == &function;
  for (const TypedName& parameter : std::span(function.parameters).subspan(function.captured)) {
    // Numbered like a free variable, it shows under its own name.
    arguments.push_back(
        term::unknown({parameter.name, kFirstWrittenUnknown + unknowns_++}, parameter.type));
    if (isGlobal) {
      unit_->inputs.push_back({writeIdentifier(parameter.name), arguments.back()});
    }
  }
  for (const Term& precondition : function.definition.preconditions) {
    proveDefined(instantiate(precondition, arguments), declaration.span);
    assume(instantiate(precondition, arguments));
  }
  if (isGlobal) {
    addSanityCheck(declaration.preconditions);
  }
  const Term body = instantiate(function.definition.body, arguments);
  proveDefined(body, declaration.span);
  if (function.group != nullptr) {
    const Term measure = instantiate(function.definition.measure, arguments);
    proveDefined(measure, declaration.span, false);
    const std::size_t first = out_.goals.size();
    proveAll(descentsIn(body, measure, function, factory_), declaration.span, false);
    for (Goal& goal : std::span(out_.goals).subspan(first)) {
      goal.terminationOf = function.group->name;
    }
  }
}

/// What evaluation can take apart keeps its shape, and so does what Z3 cannot have a constant for.
Term GoalGenerator::named(Symbol name, const Term& value) {
  const auto unnameable = [](const Type& type) {
    return type.is(TypeKind::Arrow) || type.is(TypeKind::Regex);
  };
  if (value->value || value.is(Form::Unknown) || isConstruction(value) ||
      involves(value->type, unnameable)) {
    return value;
  }
  return term::unknown({name, unknowns_++, value}, value->type);
}

void GoalGenerator::assume(const Term& source) {
  if (const Term hypothesis = factory_.implication(now_.reached, valueOf(source));
      !hypothesis.isTrue()) {
    unit_->hypotheses.push_back(hypothesis);
  }
}

Term GoalGenerator::decision(const std::optional<Phrase>& guard) {
  return guard ? named(Symbol("guard"), valueOf(guard->term))
               : fresh(Symbol("choice"), Type::boolean());
}

GoalGenerator::Paths GoalGenerator::restricted(const Paths& paths, const Term& condition) {
  return {paths.store, named(Symbol("reached"), factory_.conjunction(paths.reached, condition)),
          paths.abstracted};
}

/// Only variables that are in scope on both sides stay.
GoalGenerator::Paths GoalGenerator::merged(Paths first, const Paths& second, const Term& inFirst) {
  if (first.reached.isFalse() || second.reached.isFalse()) {
    return first.reached.isFalse() ? second : first;
  }
  for (std::size_t slot = 0; slot < first.store.size(); ++slot) {
    Term& value = first.store[slot];
    const Term& other = second.store[slot];
    if (!value || !other) {
      value = {};
    } else if (!identical(value, other)) {
      value =
          named(unit_->procedure->variables[slot].name, term::conditional(inFirst, value, other));
    }
  }
  first.reached = named(Symbol("reached"), factory_.disjunction(first.reached, second.reached));
  first.abstracted = first.abstracted || second.abstracted;
  return first;
}

void GoalGenerator::split(const Term& condition, FunctionRef<void()> ifTrue,
                          FunctionRef<void()> ifFalse) {
  const Paths before = now_;
  bool allContinue = true;
  const auto follow = [&](const Term& guard, FunctionRef<void()> way) {
    now_ = restricted(before, guard);
    const Term entered = now_.reached;
    way();
    allContinue = allContinue && identical(entered, now_.reached);
    return std::move(now_);
  };
  Paths first = follow(condition, ifTrue);
  const Paths second = follow(factory_.negation(condition), ifFalse);
  now_ = merged(std::move(first), second, condition);
  now_.reached = allContinue ? before.reached : now_.reached;
}

void GoalGenerator::leaveFor(std::optional<Paths>& destination, const Term& condition) {
  Paths leaving = restricted(now_, condition);
  const Term selector = leaving.reached;
  destination =
      destination ? merged(std::move(leaving), *destination, selector) : std::move(leaving);
}

/// The variables in `source`, and its calls of uninterpreted functions.
std::vector<Shown> GoalGenerator::ingredientsOf(const Term& source) {
  constexpr std::size_t kLargestNamed = 200;
  std::vector<Shown> shown;
  std::set<std::string> names;
  anySubterm(source, [&](const Term& part) {
    const bool isVariable =
        part.is(Form::Variable) ||
        (part.is(Form::Unknown) && part.as<Unknown>().number >= kFirstWrittenUnknown);
    if (isVariable || (isCall(part) && part.callee()->kind == Function::Kind::Uninterpreted &&
                       part->looseIndices == 0)) {
      const std::string name = part->size <= kLargestNamed ? toText(part) : excerpt(part);
      if (names.insert(name).second) {
        shown.push_back({name, valueOf(part)});
      }
    }
    return false;
  });
  return shown;
}

void GoalGenerator::addGoal(const Heading& heading, const Term& formula, std::string claim,
                            const Term& source) {
  budget_.poll();
  out_.goals.push_back(Goal{{heading.label.text(), heading.span, std::string(heading.kind),
                             Verdict::Unknown, unit_->subject},
                            unit_,
                            unit_->hypotheses.size(),
                            factory_.conjunction(now_.reached, formula),
                            std::move(claim),
                            ingredientsOf(source),
                            heading.site,
                            now_.abstracted});
}

void GoalGenerator::addSanityCheck(const std::vector<Clause>& preconditions) {
  if (!unit_->hypotheses.empty()) {
    addGoal({"preconditions", preconditions.front().span}, term::boolean(true), "",
            term::boolean(true));
    out_.goals.back().isSanityCheck = true;
  }
}

/// What has been proved is not assumed afterwards.
void GoalGenerator::prove(const Heading& heading, const Term& source) {
  addGoal(heading, factory_.negation(valueOf(source)), quoted(source) + " must hold", source);
}

void GoalGenerator::proveAll(const std::vector<Requisite>& requisites, Span span,
                             bool checkedByRun) {
  for (const Requisite& requisite : requisites) {
    const auto site = checkedByRun ? std::optional(Site{requisite.call}) : std::nullopt;
    addGoal({requisite.kind, span, {}, site}, factory_.negation(valueOf(requisite.condition)),
            requisite.claim, requisite.condition);
  }
}

void GoalGenerator::proveDefined(const Term& source, Span span, bool checkedByRun) {
  proveAll(preconditionsIn(source, factory_), span, checkedByRun);
}

}  // namespace semlab::strata
