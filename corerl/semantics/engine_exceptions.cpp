// Raise and Propagate, and what a handler is given.
#include "corerl/semantics/engine.hpp"
#include "corerl/semantics/stack_trace.hpp"

namespace semlab::corerl {

using namespace operations;

Position Engine::refuseToApply(Position here, Term fun, Terms arguments) {
  busy_ = here;
  const Term reason =
      fun.isFunction()
          ? heap().tuple({Term::atom("badarity"), heap().tuple({fun, heap().list(arguments)})})
          : heap().tuple({Term::atom("badfun"), fun});
  process_.raise({kError, reason});
  return unwind(here);
}

/// Raise, for what an operation threw. A built-in function heads the trace with its arguments.
Position Engine::raiseFromOperation(Term reason) {
  const Op op = busy_.at->op;
  Term trace = Term::none();
  if (op >= Op::Bif && op <= Op::Remainder &&
      busy_.at->get<Bif>().signature.find(':') != std::string_view::npos) {
    const Terms arguments = op == Op::BifRange ? range(busy_.at, busy_.frame) : operandsAt(busy_);
    trace = heap().cons(bifTraceEntry(heap(), busy_.at->get<Bif>(), arguments),
                        captureStackTrace(heap(), busy_, Term::none()));
  }
  process_.raise({kError, reason, trace});
  return unwind(busy_);
}

/// Propagate: drops frames up to the nearest handler.
Position Engine::unwind(Position from) {
  Exception& exception = process_.exception;
  exception.origin = from.at->site;
  if (exception.trace.isNone()) {
    exception.trace = captureStackTrace(heap(), from, exception.arguments);
  }
  for (; !from.isBottom(); from = from.caller()) {
    if (from.at->site->handler != nullptr) {
      return {from.at->site->handler, from.frame};
    }
  }
  outcome_.exception = exception;
  return {&kBottom.back(), from.frame};
}

/// Try-Catch and Catch-Raised
Next Engine::catchException(const Instruction* at, Term* frame) {
  const Exception& exception = process_.exception;
  frame[at->a + 1] = exception.reason;
  if (at->constant == Term::count(3)) {
    frame[at->a + 2] = heap().box(Box::Token, {exception.kind, exception.trace});
  }
  return give(at, frame, exception.kind);
}

}  // namespace semlab::corerl
