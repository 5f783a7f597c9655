// The rules for try and catch. Raise and Propagate are the machine's.
#include "corerl/semantics/lowering.hpp"
#include "corerl/semantics/stack_trace.hpp"

namespace semlab::corerl {
namespace {

/// `caught` of Catch-Raised. Takes class, reason and token.
Term caughtValue(Process& process, Terms caught) {
  Heap& heap = process.heap;
  if (caught[0] == kThrow) {
    return caught[1];
  }
  const Term reason = caught[0] == kExit
                          ? caught[1]
                          : heap.tuple({caught[1], buildStackTrace(process, caught[2][1])});
  return heap.tuple({Term::atom("EXIT"), reason});
}

constexpr Bif kCaughtValue{"", caughtValue};

}  // namespace

/// Try and Try-Catch. Entering costs nothing: each instruction knows its handler.
void Lowering::ruleTry(const Try& attempt, Target target) {
  const Slot mark = mark_;
  const Slot top = code_.top();
  const Label handler = code_.newLabel();
  const Label end = code_.newLabel();
  const Label outerHandler = std::exchange(code_.handler, handler);
  const std::vector<Slot> values = valuesOf(*attempt.attempt, attempt.variables.size());
  code_.handler = outerHandler;
  lowerWith(attempt.variables, values, *attempt.body, target);
  leaveBranch(end, target);
  code_.releaseTo(top);
  lowerWith(attempt.exception, beginHandler(handler, mark, attempt.exception.size()),
            *attempt.handler, target);
  code_.place(end);
}

/// Catch and Catch-Raised
void Lowering::ruleCatch(const CatchExpr& guarded, Target target) {
  const Slot mark = mark_;
  const Label handler = code_.newLabel();
  const Label end = code_.newLabel();
  const Label outerHandler = std::exchange(code_.handler, handler);
  const Operand value = operandOf(*guarded.attempt);
  code_.handler = outerHandler;
  deliver(value, target);
  leaveBranch(end, target);
  conclude(overRange(Op::BifRange, beginHandler(handler, mark, 3).front(), &kCaughtValue), target);
  code_.place(end);
}

std::vector<Slot> Lowering::beginHandler(Label handler, Slot mark, std::size_t count) {
  const Slot first = code_.reserve(count);
  code_.place(handler);
  code_.emit({.op = Op::Catch, .a = first, .constant = Term::count(count)});
  if (derives_) {
    code_.emit({.op = Op::Caught, .a = mark});
  }
  return slotRange(first, count);
}

}  // namespace semlab::corerl
