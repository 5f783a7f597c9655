#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "corerl/semantics/machine.hpp"
#include "corerl/semantics/operations.hpp"

namespace semlab::corerl {

/// The state of an Evaluator, and the instructions that need more of it than a frame.
class Engine {
 public:
  Engine(CodeServer& code, Budget& budget, Writer output);

  /// `W` is a Watcher, or Unobserved.
  template <class W>
  Outcome call(const Function& function, Terms arguments, W& watcher);

  void setAccidents(Accidents accidents) { process_.accidents = std::move(accidents); }

  bool chargesForAllocation = false;

 private:
  using Next = operations::Next;

  /// The call that the first function returns to, and then the end of the run.
  static constexpr std::array<Instruction, 2> kBottom{
      {{.op = Op::Apply, .a = 0, .b = 0}, {.op = Op::Halt}}};

  Heap& heap() { return process_.heap; }

  // The instructions: machine.cpp.
  template <class W>
  void run(Position start, W& watcher);
  Next map(Position here);
  Next binary(Position here);
  Next segment(Position here);
  Position callBif(Position here, Terms arguments);
  Terms operandsAt(Position here);
  Position callWithOperands(Position here);
  template <auto Operation>
  Position arithmetic(const Instruction* at, Term* frame);
  Position enter(const Function& function, Term* frame);
  Position leave(const Instruction* at, Term* frame);
  Position applyValue(const Instruction* at, Term* frame);
  Position tailApplyValue(const Instruction* at, Term* frame);
  Position spread(Position here);
  Position enterValue(Term fun, Term* frame);
  void report(Position here, Watcher& watcher);

  // Raise and Propagate: engine_exceptions.cpp.
  Position refuseToApply(Position here, Term fun, Terms arguments);
  Position raiseFromOperation(Term reason);
  [[gnu::noinline]] Position unwind(Position from);
  Next catchException(const Instruction* at, Term* frame);

  // Linking, memory and the budget: engine_upkeep.cpp.
  Position start(const Function& function, Terms arguments);
  const Function& resolve(Term external);
  [[gnu::noinline]] Position pause(const Function& function, Term* frame);
  Term* reserve(Term* frame, std::size_t size);
  void excuseWaiting();
  void poll();
  void pay();
  [[gnu::noinline]] void collect(Position top, std::size_t live);

  std::int64_t untilPause_ = 0;
  Process process_;
  Stack stack_;
  Position busy_{};  // Where the last exception was thrown.
  std::array<Term, 2> operands_;
  std::int64_t granted_ = 0;
  std::size_t wordsPaidFor_ = 0;
  double secondsExcused_ = 0;
  Budget& budget_;
  std::map<std::array<Word, 3>, const Function*> resolved_;
  Instruction firstCall_;
  Outcome outcome_;
};

}  // namespace semlab::corerl
