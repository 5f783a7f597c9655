// What the machine does besides the rules: it starts, links, pays its budget and collects garbage.
#include <algorithm>
#include <utility>

#include "corerl/semantics/engine.hpp"

namespace semlab::corerl {
namespace {

// The budget is paid, and the clock read, after this many applications.
constexpr std::uint64_t kApplicationsPerPause = 512;
constexpr std::size_t kWordsPerStep = 32;

}  // namespace

Engine::Engine(CodeServer& code, Budget& budget, Writer output)
    : process_(code, budget.limits().memoryMiB),
      stack_(std::max<std::uint64_t>(1, budget.limits().memoryMiB / 2)),
      budget_(budget) {
  process_.write = std::move(output);
}

Position Engine::start(const Function& function, Terms arguments) {
  if (arguments.size() != function.arity || !function.captures.empty()) {
    internalError("a function was called with the wrong inputs");
  }
  process_.dictionary = process_.persistentTerms = process_.closures = emptyMap();
  process_.uniqueNumbers = process_.newAtoms = 0;
  process_.seen = {};
  secondsExcused_ = process_.code.loader.secondsWaited();
  untilPause_ = granted_ = 0;
  stack_.clear();  // A limit may have ended the last call in the middle of a collection.
  Term* frame = stack_.reserve(stack_.bottom(), arguments.size() + 1) + 1;
  frame[-1] = Term::address(kBottom.data());
  std::transform(arguments.begin(), arguments.end(), frame,
                 [&](Term term) { return term.isCollected() ? heap().copy(term) : term; });
  wordsPaidFor_ = heap().wordsAllocated();
  firstCall_ = {.op = Op::TailApply, .detail = &function};
  return {&firstCall_, frame};
}

const Function& Engine::resolve(Term external) {
  const Function*& known = resolved_[{external[0].bits(), external[1].bits(), external[2].bits()}];
  if (known == nullptr) {
    known = &process_.code.remote(
        external[0].asAtom(),
        {external[1].asAtom(), static_cast<std::uint32_t>(external[2].asCount())});
  }
  return *known;
}

/// All that entering a function seldom needs: linking, the budget, stack and a collection.
Position Engine::pause(const Function& function, Term* frame) {
  busy_ = Position{nullptr, frame}.caller();
  const Instruction* entry = function.entry.load(std::memory_order_acquire);
  if (entry == nullptr) {
    entry = process_.code.link(function);
  }
  frame = reserve(frame, entry->a);
  if (untilPause_ < 0) {
    busy_ = {entry + 1, frame};
    pay();
    budget_.poll();
    untilPause_ = granted_ = static_cast<std::int64_t>(
        std::min(kApplicationsPerPause, budget_.limits().fuel - budget_.steps()));
  }
  if (heap().wantsCollection()) {
    collect({entry + 1, frame}, entry->c);
  }
  return {entry + 1, frame};
}

Term* Engine::reserve(Term* frame, std::size_t size) {
  busy_ = Position{nullptr, frame}.caller();
  frame = stack_.reserve(frame, size);
  busy_ = Position{nullptr, frame}.caller();
  return frame;
}

/// The time that Erlang takes to translate a module is no fault of the program's.
void Engine::excuseWaiting() {
  const double waited = process_.code.loader.secondsWaited();
  budget_.excuse(waited - std::exchange(secondsExcused_, waited));
}

void Engine::poll() {
  excuseWaiting();
  budget_.poll();
}

void Engine::pay() {
  excuseWaiting();
  const std::size_t forWords =
      chargesForAllocation ? (heap().wordsAllocated() - wordsPaidFor_) / kWordsPerStep : 0;
  wordsPaidFor_ += forWords * kWordsPerStep;
  budget_.spend(std::exchange(granted_, 0) - std::exchange(untilPause_, 0) +
                static_cast<std::int64_t>(forWords));
}

void Engine::collect(Position top, std::size_t live) {
  busy_ = top;
  pay();
  budget_.poll();
  heap().collect({stack_.roots(top, live),
                  {&process_.dictionary, 1},
                  {&process_.persistentTerms, 1},
                  {&process_.closures, 1}});
}

}  // namespace semlab::corerl
