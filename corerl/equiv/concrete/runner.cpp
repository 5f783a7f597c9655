#include "corerl/equiv/concrete/runner.hpp"

#include "corerl/semantics/stack_trace.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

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

bool isOutOfMemory(const Inconclusive& why, const Limits& limits) {
  return why.what() == memoryLimitMessage(limits.memoryMiB);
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

const Behaviour& Runner::run(Term inputs, std::uint64_t fuel, Accidents accidents) {
  start(fuel, std::move(accidents));
  apply(entry_, side_.argumentsFrom(inputs.elements()));
  return behaviour_;
}

const Behaviour& Runner::call(const RemoteName& name, Terms arguments, std::uint64_t fuel) {
  start(fuel, {});
  apply(side_.version->code.remote(name.module, name.function, true), arguments);
  return behaviour_;
}

void Runner::start(std::uint64_t fuel, Accidents accidents) {
  evaluator_.setAccidents(std::move(accidents));
  behaviour_ = {};
  clauses_.clear();
  budget_.refuel(fuel);
}

// The machine starts each call with an empty dictionary, so it cannot go on from any other.
bool Runner::canApplyResult(std::size_t arity) const {
  return behaviour_.end == Behaviour::End::Returned && behaviour_.value.isFunction() &&
         behaviour_.value.functionArity() == arity && mapSize(behaviour_.dictionary) == 0;
}

void Runner::applyResult(Term arguments) {
  scratch_.clear();
  const std::array given{scratch_.copy(behaviour_.value), scratch_.list(arguments.elements())};
  behaviour_.wasApplied = true;
  apply(side_.version->code.remote(Symbol("erlang"), {Symbol("apply"), 2}), given);
}

void Runner::apply(const Function& function, Terms arguments) {
  static const Term kSystemLimit = Term::atom("system_limit");
  using enum Behaviour::End;
  try {
    const Outcome outcome = evaluator_.call(function, arguments, &clauses_);
    behaviour_.dictionary = outcome.dictionary;
    behaviour_.seen |= outcome.seen;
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
    if (Budget::wasInterrupted() || budget_.secondsLeft() <= 0 ||
        isOutOfMemory(why, budget_.limits())) {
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
    behaviour_.hasFuelLeft = !budget_.outOfFuel();
    const bool isSudden = behaviour_.hasFuelLeft && budget_.steps() < kStepsOfSuddenExhaustion;
    behaviour_.end = isSudden ? OutOfRoom : OutOfFuel;
  }
}

}  // namespace semlab::corerl::equiv
