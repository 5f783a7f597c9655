#include "strata/run/procedure_run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "strata/run/run.hpp"
#include "strata/run/sample.hpp"
#include "strata/semantics/rules.hpp"
#include "strata/semantics/value.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

bool mayBlock(const Procedure& procedure) {
  const auto isAssumed = [&](const Clause& clause) {
    return clause.isFree || (!procedure.body && clause.kind == Clause::Kind::Ensures);
  };
  bool assumes =
      std::any_of(procedure.preconditions.begin(), procedure.preconditions.end(), isAssumed) ||
      std::any_of(procedure.postconditions.begin(), procedure.postconditions.end(), isAssumed);
  if (procedure.body) {
    forEachStatement(*procedure.body, [&](const Statement& statement) {
      const auto* check = std::get_if<Check>(&statement.form);
      assumes = assumes || (check != nullptr && check->kind == Check::Kind::Assume);
    });
  }
  return assumes;
}

bool mentionsUninterpreted(const Term& term) {
  return anySubterm(term, [](const Term& part) {
    return part.is(Form::Operator) && part.callee()->kind == Function::Kind::Uninterpreted;
  });
}

/// Whether a careless choice could lead to a false assumption.
bool mayBlock(const Entry& entry) {
  const std::vector<const Procedure*> procedures = reachableFrom(*entry.procedure);
  const bool allGiven = std::all_of(
      entry.arguments.begin(), entry.arguments.end(),
      [](const Term& argument) { return argument && !mentionsUninterpreted(argument); });
  return entry.kleene || (!allGiven && !entry.procedure->preconditions.empty()) ||
         std::any_of(procedures.begin(), procedures.end(),
                     [](const Procedure* procedure) { return mayBlock(*procedure); });
}

std::string describeWay(const Statement& statement, bool first) {
  if (const auto* transfer = std::get_if<Transfer>(&statement.form)) {
    return "goto " + transfer->labels[first ? 0 : 1].text.text();
  }
  if (std::holds_alternative<While>(statement.form)) {
    return first ? "enter the loop" : "leave the loop";
  }
  return first ? "the first branch" : "the second branch";
}

}  // namespace

ProcedureRun::ProcedureRun(const Entry& entry, Sources& sources, Budget& budget,
                           std::shared_ptr<Oracle> oracle)
    : machine_(entry, *this, budget),
      sources_(sources),
      budget_(budget),
      oracle_(std::move(oracle)),
      needsSearch_(mayBlock(entry)) {}

void ProcedureRun::runToEnd() {
  while (!machine_.state.finished()) {
    machine_.step();
  }
}

const Plan& ProcedureRun::plan(Random& random) {
  if (!ahead_) {
    // The run will repeat the steps of the search, so it keeps its fuel and half of its time.
    Limits limits = budget_.limits();
    limits.seconds /= 2;
    Budget allowance(limits);
    ahead_ = needsSearch_
                 ? findRun(machine_.entry(), {events_, path_.terms()}, *oracle_, allowance, random)
                 : SearchResult();
  }
  return ahead_->plan;
}

const Event* ProcedureRun::plannedEvent(Random& random) {
  const std::vector<Event>& events = plan(random).events;
  return events_.size() < events.size() ? &events[events_.size()] : nullptr;
}

Term ProcedureRun::plannedValue(const Term& open, Random& random) {
  PathCondition both = path_;
  for (const Term& fact : plan(random).facts) {
    both.add(fact);
  }
  if (open->type.is(TypeKind::Bool)) {
    return term::boolean(oracle_->canHold(both, open) == true);
  }
  return oracle_->valuesOf(both, {open}).front();
}

/// A decision that was not drawn may have left the plan.
bool ProcedureRun::choose(std::string_view what, FunctionRef<std::string(bool)> describe,
                          FunctionRef<bool(Random&)> draw) {
  bool drawn = false;
  const std::uint64_t way =
      chooser_->choose({what, 2, [&](std::uint64_t index) { return describe(index == 0); },
                        [&](Random& random) -> std::uint64_t {
                          drawn = true;
                          return draw(random) ? 0 : 1;
                        }});
  if (!drawn) {
    ahead_.reset();
  }
  return way == 0;
}

Term ProcedureRun::chooseValue(const std::string& what, const Type& type,
                               FunctionRef<Term(Random&)> draw) {
  Term drawn;
  std::string drawnText;
  const std::string text = chooser_->supply(what, [&](Random& random) {
    drawn = draw(random);
    return drawnText = drawn && drawn->value ? toText(drawn) : std::string(kLeftOpen);
  });
  if (text != drawnText) {
    ahead_.reset();
  }
  if (text == kLeftOpen) {
    return {};
  }
  return text == drawnText ? drawn : readValue(text, type);
}

Term ProcedureRun::readValue(const std::string& text, const Type& type) {
  const Module& module = *machine_.entry().module;
  const Term written = readTerm(module, sources_.addText("the chosen value", text), type);
  Term value = Evaluator(module.factory, budget_).evaluate(written);
  if (!value->value) {
    reject(written->span, "this is not a value");
  }
  return value;
}

bool ProcedureRun::branch(const Statement& statement, const Term& guard) {
  if (guard) {
    return guard->value ? guard.isTrue() : decide(guard);
  }
  const bool way = choose(
      "branch", [&](bool first) { return describeWay(statement, first); },
      [&](Random& random) {
        const bool* planned = std::get_if<bool>(plannedEvent(random));
        return planned != nullptr ? *planned : random.oneIn(2);
      });
  events_.emplace_back(way);
  return way;
}

Term ProcedureRun::arbitrary(const Variable& variable, const Type& type) {
  Term value;
  if (isWritable(type)) {
    value = chooseValue("a value for " + toText(variable), type, [&](Random& random) {
      const Term* planned = std::get_if<Term>(plannedEvent(random));
      return planned != nullptr && (*planned)->type == type
                 ? *planned
                 : sampleValue(type, machine_.entry().module->factory, random);
    });
  }
  value = value ? value
                : term::unknown({variable.name, static_cast<std::uint32_t>(events_.size())}, type);
  events_.emplace_back(value);
  return value;
}

Term ProcedureRun::settle(const Term& open) {
  if (open->type.is(TypeKind::Bool)) {
    return term::boolean(decide(open));
  }
  if (!isWritable(open->type) || open.is(Form::Unknown)) {
    return open;
  }
  bool drawn = false;
  Term value = chooseValue("the value of " + quoted(open), open->type, [&](Random& random) {
    drawn = true;
    return plannedValue(open, random);
  });
  if (!value) {
    return open;
  }
  if (!drawn && oracle_->canHold(path_, term::equality(open, value)) == false) {
    reject({}, fmt::format("{} cannot be {}", quoted(open), quoted(value)));
  }
  path_.add(term::equality(open, value));
  return value;
}

/// The chooser is asked only if the condition can go either way.
bool ProcedureRun::decide(const Term& open) {
  const Term opposite = oracle_->negation(open);
  const std::optional<bool> canBeFalse = oracle_->canHold(path_, opposite);
  if (canBeFalse == false) {
    return true;
  }
  const std::optional<bool> canBeTrue = oracle_->canHold(path_, open);
  if (canBeTrue == false) {
    return false;
  }
  if (!canBeTrue && !canBeFalse) {
    throw oracle_->cannotDecide(open);
  }
  bool truth = canBeTrue.has_value();
  if (canBeTrue && canBeFalse) {
    truth = choose(
        "the truth of " + quoted(open),
        [](bool first) { return std::string(first ? "true" : "false"); },
        [&](Random& random) { return plannedValue(open, random).isTrue(); });
  }
  path_.add(truth ? open : opposite);
  return truth;
}

bool ProcedureRun::holds(const Term& open, const Site& /*site*/) { return decide(open); }

bool ProcedureRun::admit(const Term& open) {
  const std::optional<bool> possible = oracle_->canHold(path_, open);
  if (!possible) {
    throw oracle_->cannotDecide(open);
  }
  if (*possible) {
    path_.add(open);
  }
  return *possible;
}

void ProcedureRun::fail(const Site& site, FunctionRef<std::string()> message) {
  if (failedSites_.insert(site).second) {
    failures_.push_back(Diagnostic::error(site.span, message()));
  }
}

void ProcedureRun::concludeEarly(Report& report) {
  for (Diagnostic& failure : std::exchange(failures_, {})) {
    report.fail(std::move(failure));
  }
}

void ProcedureRun::conclude(Report& report) {
  concludeEarly(report);
  if (blockedAt_ == nullptr) {
    report.value = showOutputs(machine_.state);
    return;
  }
  if (!failedSites_.empty()) {
    return;
  }
  if (ahead_ && ahead_->gap) {
    report.warn(blockedAt_->syntax.span, "no run was found that satisfies this assumption");
    return report.giveUp(*ahead_->gap);
  }
  report.diagnostics.push_back(describeBlocked(*blockedAt_));
  report.giveUp(Reason::Blocked);
}

Diagnostic describeBlocked(const Phrase& assumption) {
  return stuckAt(assumption.syntax.span, toDoc(assumption.term), rule("eval_assume"),
                 "this assumption to be true", "it cannot be");
}

std::optional<Script> witnessOf(Plan plan, const Site& site, const Entry& entry, Budget& budget,
                                smt::Solver& solver) {
  Sources unused;
  ProcedureRun run(entry, unused, budget, std::make_shared<Oracle>(*entry.module, budget, solver));
  run.follow(std::move(plan));
  SeededChooser seeded(0);
  RecordingChooser recording(seeded);
  Report report;
  drive(run, recording, nullptr, report);
  if (!run.hasFailedAt(site)) {
    return std::nullopt;
  }
  return Script{recording.decisions(), optionsOf(entry)};
}

}  // namespace semlab::strata
