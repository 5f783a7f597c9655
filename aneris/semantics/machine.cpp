#include "aneris/semantics/machine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "aneris/logic/verdict.hpp"
#include "aneris/semantics/readback.hpp"

namespace semlab::aneris {
namespace {

/// The spare bits make the bias of the remainder negligible.
Integer randomBelow(const Integer& bound, Random& random) {
  std::vector<std::uint64_t> words((bound.bitLength() / 64) + 2);
  std::ranges::generate(words, [&] { return random.next(); });
  mpz_class bits;
  mpz_import(bits.get_mpz_t(), words.size(), -1, sizeof(std::uint64_t), 0, 0, words.data());
  return remainder(Integer(bits), bound);
}

Integer drawBelow(const Integer& bound, Chooser& chooser) {
  if (bound.isSmall()) {
    return chooser.choose({"rand", static_cast<std::uint64_t>(bound.small())});
  }
  const std::string text =
      chooser.supply("rand", [&](Random& random) { return randomBelow(bound, random).toString(); });
  const std::optional<Integer> drawn = Integer::parse(text);
  if (!drawn || drawn->sign() < 0 || *drawn >= bound) {
    reject({}, fmt::format("`{}` is not a result of `rand {}`", text, bound.toString()));
  }
  return *drawn;
}

}  // namespace

Decision decisionFor(const Integer& drawn, const Integer& bound) {
  return bound.isSmall() ? Decision(static_cast<std::uint64_t>(drawn.small())) : drawn.toString();
}

SystemMachine::SystemMachine(const Setup& setup, Budget& budget, DoomTest canNeverFinish)
    : setup_(setup),
      budget_(budget),
      canNeverFinish_(std::move(canNeverFinish)),
      system_(setup.code, setup.faults, setup.mainThread(budget)),
      narrator_(system_, setup.specification) {}

template <class O>
bool SystemMachine::proceed(Chooser& chooser, O& observer) {
  while (!violation_ && (running_ || system_.actionCount() != 0)) {
    if (!running_) {
      if (++actions_ == nextLookForDeadlock_ && mainIsDoomed()) {
        return false;
      }
      begin(choose(chooser), chooser, observer);
    } else if constexpr (O::kWatching) {
      observer.wantsMinorSteps() ? takeObservedPureStep(observer) : finishTurn();
    } else {
      finishTurn();
    }
    if constexpr (O::kWatching) {
      budget_.poll();  // Telling a step can take as long as thousands of them.
      return true;
    }
  }
  return false;
}

// A run cannot tell a long wait from an endless one, so now and then it asks for a search.
bool SystemMachine::mainIsDoomed() {
  nextLookForDeadlock_ *= 2;
  return canNeverFinish_ && !system_.result() && canNeverFinish_(system_, actions_);
}

void SystemMachine::take(Action action, Chooser& chooser) {
  Unobserved nobody;
  begin(action, chooser, nobody);
  if (running_) {
    finishTurn();
  }
}

Action SystemMachine::choose(Chooser& chooser) const {
  return system_.action(chooser.choose(
      {"next step", system_.actionCount(),
       [&](std::uint64_t number) { return system_.describe(system_.action(number)); },
       [&](Random& random) { return system_.numberOf(system_.draw(random)); }}));
}

template <class O>
void SystemMachine::begin(Action action, Chooser& chooser, O& observer) {
  if (action.kind == Action::Kind::Turn) {
    running_ = action.index;
    stepsLeft_ = kStepsPerTurn;
    if (system_.ready(action.index).atEffect()) {
      takeEffect(action.index, chooser, observer);
    }
    return;
  }
  budget_.tick();
  if constexpr (O::kWatching) {
    narrator_.before(action);
  }
  system_.stepNetwork(action);
  if constexpr (O::kWatching) {
    observer.step(narrator_.afterNetwork());
  }
}

template <class O>
void SystemMachine::takeEffect(std::size_t index, Chooser& chooser, O& observer) {
  Thread& thread = system_.ready(index);
  const NodeState& node = system_.node(thread.id.node);
  violation_ = setup_.specification.checkEffect(thread, node, budget_);
  if (violation_) {
    running_.reset();
    return;
  }
  budget_.tick();
  if constexpr (O::kWatching) {
    narrator_.before(thread);
  }
  const auto draw = [&](const Integer& bound) { return drawBelow(bound, chooser); };
  const Effect effect = system_.stepThread(index, draw, budget_);
  if (effect.rule == RuleId::ReceiveEmptyBlocking) {
    running_.reset();
  }
  if constexpr (O::kWatching) {
    Step step = narrator_.afterEffect(thread, effect);
    thread.focus(budget_);
    observer.step(std::move(step));
  }
}

void SystemMachine::finishTurn() {
  Thread& thread = system_.ready(*running_);
  if (thread.run(stepsLeft_, budget_) == Pause::Stuck) {
    violation_ = stuckOnPureStep(thread);
  }
  endTurn();
}

void SystemMachine::takeObservedPureStep(Observer& observer) {
  Thread& thread = system_.ready(*running_);
  if (stepsLeft_ == 0 || thread.finished() || thread.atEffect()) {
    endTurn();
    return;
  }
  narrator_.before(thread);
  const std::optional<RuleId> rule = thread.step(budget_);
  if (!rule) {
    violation_ = stuckOnPureStep(thread);
    return;
  }
  --stepsLeft_;
  Step step = narrator_.afterStep(thread, *rule);
  thread.focus(budget_);
  budget_.tick();
  observer.step(std::move(step));
}

void SystemMachine::endTurn() {
  const std::size_t index = *std::exchange(running_, std::nullopt);
  const Thread& thread = system_.ready(index);
  if (thread.finished()) {
    if (thread.id.isMain()) {
      violation_ = setup_.specification.checkResult(thread.top(), budget_);
    }
    system_.retire(index);
  }
}

void SystemMachine::conclude(Report& report) {
  if (violation_) {
    report.fail(violation_->diagnostic);
    explainViolation(*violation_, report);
  } else if (system_.result()) {
    report.value = valueText(*system_.result());
  } else {
    reportBlockedMain(report);
  }
}

void SystemMachine::concludeEarly(Report& report) {
  if (system_.result()) {
    report.value = valueText(*system_.result());
  }
}

void SystemMachine::reportBlockedMain(Report& report) const {
  const Diagnostic why = neverFinishes(*system_.threads().front());
  if (setup_.failOnDeadlock) {
    report.fail(why);
  } else {
    report.diagnostics.push_back(why);
    report.giveUp(Reason::Blocked);
  }
}

template bool SystemMachine::proceed(Chooser&, Unobserved&);
template bool SystemMachine::proceed(Chooser&, Observer&);

}  // namespace semlab::aneris
