#include "corerl/equiv/concrete/runner.hpp"

#include "corerl/semantics/stack_trace.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxTrail = 4096;
/// Many evaluators share the process, so each gets a part of its memory.
constexpr std::uint64_t kEvaluatorsPerLimit = 4;
constexpr std::size_t kBytesWrittenPerStep = 8;
/// A run that fills its heap in fewer steps asked for too much at once. One that takes more may be
/// a loop that never ends.
constexpr std::uint64_t kStepsOfSuddenExhaustion = 10'000;

Budget withPartOfMemory(const Budget& budget) {
  return Budget({.memoryMiB = 1 + (budget.limits().memoryMiB / kEvaluatorsPerLimit)});
}

}  // namespace

ClauseLog::ClauseLog(const Reach& reach) : counts_(reach.clauses.size()) {
  for (const Reach::PlacedClause& placed : reach.clauses) {
    indices_.emplace(placed.clause, indices_.size());
  }
}

void ClauseLog::took(const Clause& clause) {
  const auto found = indices_.find(&clause);
  if (found == indices_.end()) {
    return;
  }
  if (counts_[found->second]++ == 0) {
    taken_.push_back(found->second);
  }
  if (trail_.size() < kMaxTrail) {
    trail_.push_back(found->second);
  }
}

void ClauseLog::clear() {
  for (const std::uint32_t clause : taken_) {
    counts_[clause] = 0;
  }
  taken_.clear();
  trail_.clear();
}

Runner::Runner(const Side& side, const Reach& reach, const Budget& budget)
    : side_(side),
      entry_(side.version->code.local(side.version->program(), *side.definition)),
      budget_(withPartOfMemory(budget)),
      evaluator_(side.version->code, budget_,
                 [this](Stream stream, std::string_view text) {
                   budget_.spend(static_cast<std::int64_t>(text.size() / kBytesWrittenPerStep));
                   (stream == Stream::Output ? behaviour_.output : behaviour_.errorOutput) += text;
                 }),
      clauses_(reach) {
  evaluator_.chargeForAllocation();
  budget_ = budget;  // The evaluator has sized its heap and stack.
}

const Behaviour& Runner::run(const Trial& trial, std::uint64_t fuel) {
  start(fuel);
  apply(entry_, side_.argumentsFrom(trial.arguments.elements()));
  if (!trial.then.isNone()) {
    applyResult(trial.then);
  }
  return behaviour_;
}

const Behaviour& Runner::call(const RemoteName& name, Terms arguments, std::uint64_t fuel) {
  start(fuel);
  apply(side_.version->code.remote(name.module, name.function, true), arguments);
  return behaviour_;
}

void Runner::start(std::uint64_t fuel) {
  behaviour_ = {};
  clauses_.clear();
  budget_.refuel(fuel);
}

/// The machine starts each call with an empty dictionary, so one that is not empty ends it here.
void Runner::applyResult(Term arguments) {
  const Term fun = behaviour_.value;
  if (behaviour_.end != Behaviour::End::Returned || !fun.isFunction() ||
      fun.functionArity() != arguments.size() || mapSize(behaviour_.dictionary) != 0) {
    return;
  }
  scratch_.clear();
  const std::array given{scratch_.copy(fun), scratch_.list(arguments.elements())};
  behaviour_.wasApplied = true;
  apply(side_.version->code.remote(Symbol("erlang"), {Symbol("apply"), 2}), given);
}

void Runner::apply(const Function& function, Terms arguments) {
  static const Term kSystemLimit = Term::atom("system_limit");
  using enum Behaviour::End;
  try {
    const Outcome outcome = evaluator_.call(function, arguments, &clauses_);
    behaviour_.dictionary = outcome.dictionary;
    behaviour_.value = outcome.value;
    behaviour_.refusal = outcome.stuck;
    behaviour_.end = outcome.stuck ? Unsupported : Returned;
    if (const std::optional<Exception>& raised = outcome.exception) {
      behaviour_.end =
          raised->kind == kError && raised->reason == kSystemLimit ? OutOfRoom : Raised;
      behaviour_.exceptionClass = raised->kind;
      behaviour_.value = raised->reason;
      behaviour_.raisedAt = placeInProgram(raised->trace);
    }
  } catch (const Inconclusive& why) {
    if (Budget::wasInterrupted() || budget_.secondsLeft() <= 0) {
      throw;
    }
    noteStop(why);
  }
  behaviour_.steps = std::min(budget_.steps(), budget_.limits().fuel);
}

void Runner::noteStop(const Inconclusive& why) {
  using enum Behaviour::End;
  if (why.reason() != Reason::Limit) {
    behaviour_.end = Unsupported;
    behaviour_.refusal = why.diagnostic();
  } else {
    const bool isSudden = !budget_.outOfFuel() && budget_.steps() < kStepsOfSuddenExhaustion;
    behaviour_.end = isSudden ? OutOfRoom : OutOfFuel;
  }
}

}  // namespace semlab::corerl::equiv
