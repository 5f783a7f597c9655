#include "corerl/semantics/machine.hpp"

#include "common/step/machine.hpp"
#include "corerl/semantics/engine.hpp"
#include "corerl/semantics/stack_trace.hpp"
#include "corerl/syntax/printer.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {

using namespace operations;

namespace {

[[gnu::always_inline]] inline Term* pushFrame(const Instruction* at, Term* frame) {
  frame[at->b] = Term::address(at);
  return frame + at->b + 1;
}

bool takes(Term fun, std::size_t count) { return fun.isFunction() && fun.functionArity() == count; }

}  // namespace

/// 3.12 and Map-Update
inline Next Engine::map(Position here) {
  busy_ = here;
  return give(here.at, here.frame,
              buildMap(heap(), here.at->get<Map>(), range(here.at, here.frame)));
}

/// Binary
inline Next Engine::binary(Position here) {
  busy_ = here;
  return give(here.at, here.frame,
              buildBinary(heap(), here.at->get<Binary>(), range(here.at, here.frame)));
}

/// Match-Binary
inline Next Engine::segment(Position here) {
  busy_ = here;
  return matchSegment(heap(), here.at, here.frame);
}

/// 3.8
[[gnu::always_inline]] inline Position Engine::callBif(Position here, Terms arguments) {
  busy_ = here;
  const Term result = here.at->get<Bif>().code(process_, arguments);
  if (result.isNone()) [[unlikely]] {
    return unwind(here);
  }
  return {give(here.at, here.frame, result), here.frame};
}

Terms Engine::operandsAt(Position here) {
  operands_[1] = rightOperand(here.at, here.frame);
  if (here.at->b == kNoSlot) {
    return Terms(operands_).last(1);
  }
  operands_[0] = here.frame[here.at->b];
  return operands_;
}

inline Position Engine::callWithOperands(Position here) { return callBif(here, operandsAt(here)); }

template <auto Operation>
[[gnu::always_inline]] inline Position Engine::arithmetic(const Instruction* at, Term* frame) {
  const Word a = frame[at->b].bits();
  const Word b = rightOperand(at, frame).bits();
  std::int64_t result = 0;
  if (Term::fromBits(a | b).isSmall() &&
      Operation(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b), result)) [[likely]] {
    return {give(at, frame, Term::fromBits(static_cast<Word>(result))), frame};
  }
  return callWithOperands({at, frame});
}

/// The last premise of 3.9, with the inputs in `frame`.
[[gnu::always_inline]] inline Position Engine::enter(const Function& function, Term* frame) {
  const Instruction* entry = function.entry.load(std::memory_order_acquire);
  if (--untilPause_ < 0 || entry == nullptr || frame + entry->a > stack_.end() ||
      heap().wantsCollection()) [[unlikely]] {
    return pause(function, frame);
  }
  return {entry + 1, frame};
}

[[gnu::always_inline]] inline Position Engine::leave(const Instruction* at, Term* frame) {
  Term value = rightOperand(at, frame);
  if (heap().wantsCollection()) [[unlikely]] {
    frame[0] = value;
    collect({at, frame}, 1);
    value = frame[0];
  }
  const Position call = Position{at, frame}.caller();
  return {give(call.at, call.frame, value), call.frame};
}

[[gnu::always_inline]] inline Position Engine::applyValue(const Instruction* at, Term* frame) {
  const Term fun = frame[at->b];
  if (!takes(fun, at->c - 1U)) [[unlikely]] {
    return refuseToApply({at, frame}, fun, range(at, frame).subspan(1));
  }
  return enterValue(fun, pushFrame(at, frame));
}

[[gnu::always_inline]] inline Position Engine::tailApplyValue(const Instruction* at, Term* frame) {
  const Term fun = frame[at->b];
  const Terms arguments = range(at, frame).subspan(1);
  if (!takes(fun, arguments.size())) [[unlikely]] {
    return refuseToApply({at, frame}, fun, arguments);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    frame[i] = arguments[i];
  }
  return enterValue(fun, frame);
}

inline Position Engine::spread(Position here) {
  busy_ = here;
  const Term fun = here.frame[0];
  const std::vector<Term> arguments = elementsOf(here.frame[1]);
  if (!takes(fun, arguments.size())) {
    return refuseToApply(here, fun, arguments);
  }
  Term* frame = reserve(here.frame, arguments.size());
  std::copy(arguments.begin(), arguments.end(), frame);
  return enterValue(fun, frame);
}

[[gnu::always_inline]] inline Position Engine::enterValue(Term fun, Term* frame) {
  if (fun.box() == Box::External) [[unlikely]] {
    return enter(resolve(fun), frame);
  }
  const auto& function = static_cast<const Function&>(fun.closureInfo());
  const Terms captured = fun.captured();
  if (frame + function.arity + captured.size() > stack_.end()) [[unlikely]] {
    frame = reserve(frame, function.arity + captured.size());
  }
  for (std::size_t i = 0; i < captured.size(); ++i) {
    frame[function.arity + i] = captured[i];
  }
  return enter(function, frame);
}

inline void Engine::report(Position here, Watcher& watcher) {
  const auto [at, frame] = busy_ = here;
  if (at->op == Op::Enter) {
    const std::size_t mark = watcher.enter(at->get<Judgment>(), frame);
    if (at->a != kNoSlot) {
      frame[at->a] = Term::count(mark);
    }
  } else if (at->op == Op::Leave) {
    watcher.leave(frame[at->a].asCount(), range(at, frame));
  } else if (at->op == Op::Caught) {
    watcher.caught(frame[at->a].asCount(), process_.exception);
  } else if (at->op == Op::Matched) {
    watcher.matched(at->get<PatternMatch>(), frame);
  } else {
    watcher.took(at->get<Clause>());
  }
}

/// Rules 3.10, 3.11, Values and Do only bind and order, so lowering has left nothing of them.
template <class W>
void Engine::run(Position start, W& watcher) {
  const Instruction* at = start.at;
  Term* frame = start.frame;
  const auto go = [&](Position next) {
    at = next.at;
    frame = next.frame;
  };
  try {
    for (;;) {
      switch (at->op) {
        // 3.1 and 3.2
        case Op::Move: at = give(at, frame, rightOperand(at, frame)); break;
        // 3.3 and 3.4
        case Op::Closure:
          at = give(at, frame, heap().closure(at->get<Function>(), range(at, frame)));
          break;
        // 3.5
        case Op::Tuple: at = give(at, frame, heap().tuple(range(at, frame))); break;
        // 3.6
        case Op::Cons:
          at = give(at, frame, heap().cons(frame[at->b], rightOperand(at, frame)));
          break;
        // 3.12 and Map-Update
        case Op::Map: at = map({at, frame}); break;
        // Binary
        case Op::Binary: at = binary({at, frame}); break;

        // 3.7: Match
        case Op::MatchCons: at = matchCons(at, frame); break;
        case Op::MatchTuple: at = test(at, frame[at->b].isTuple(at->constant.asCount())); break;
        case Op::Element: at = give(at, frame, frame[at->b][at->constant.asCount()]); break;
        // 3.7: Match-Map
        case Op::MatchMap: at = test(at, frame[at->b].isMap()); break;
        case Op::MatchKey: at = matchKey(at, frame); break;
        // 3.7: Match-Binary
        case Op::MatchBits: at = matchBits(at, frame); break;
        case Op::MatchSegment: at = segment({at, frame}); break;
        case Op::MatchEnd: at = matchEnd(at, frame); break;
        // 3.7: constant patterns and guards
        case Op::IfIdentical:
          at = test(at, identical(frame[at->b], rightOperand(at, frame)));
          break;
        case Op::IfDifferent:
          at = test(at, !identical(frame[at->b], rightOperand(at, frame)));
          break;
        case Op::IfLess: at = compare(at, frame, std::less()); break;
        case Op::IfAtMost: at = compare(at, frame, std::less_equal()); break;
        case Op::IfGreater: at = compare(at, frame, std::greater()); break;
        case Op::IfAtLeast: at = compare(at, frame, std::greater_equal()); break;
        // 3.7: from clause to clause
        case Op::Select: at = select(at, frame); break;
        case Op::Jump: at = at->jump; break;

        // 3.8 and Primop
        case Op::Bif: go(callWithOperands({at, frame})); break;
        case Op::BifRange: go(callBif({at, frame}, range(at, frame))); break;
        case Op::Add: go(arithmetic<addSmall>(at, frame)); break;
        case Op::Subtract: go(arithmetic<subtractSmall>(at, frame)); break;
        case Op::Multiply: go(arithmetic<multiplySmall>(at, frame)); break;
        case Op::Quotient: go(arithmetic<quotientSmall>(at, frame)); break;
        case Op::Remainder: go(arithmetic<remainderSmall>(at, frame)); break;

        // 3.9 and Call-Module
        case Op::Apply: go(enter(at->get<Function>(), pushFrame(at, frame))); break;
        case Op::TailApply: go(enter(at->get<Function>(), frame)); break;
        case Op::ApplyValue: go(applyValue(at, frame)); break;
        case Op::TailApplyValue: go(tailApplyValue(at, frame)); break;
        case Op::Spread: go(spread({at, frame})); break;
        case Op::Return: go(leave(at, frame)); break;

        // Try-Catch and Catch-Raised
        case Op::Catch: at = catchException(at, frame); break;

        case Op::Function:
        case Op::Halt: return;

        // What a Watcher sees
        case Op::Enter:
        case Op::Leave:
        case Op::Caught:
        case Op::Matched:
        case Op::Took:
          if constexpr (W::kWatching) {
            report({at, frame}, watcher);
          }
          ++at;
          break;
        default: __builtin_unreachable();
      }
    }
  } catch (const Inconclusive&) {
    // Any allocation or comparison may reach a limit. Only an application moves the frame, and
    // that keeps `busy_` up to date.
    if (at->op < Op::Apply || at->op > Op::Return) {
      busy_ = {at, frame};
    }
    throw;
  }
}

template <class W>
Outcome Engine::call(const Function& function, Terms arguments, W& watcher) {
  outcome_ = {};
  Position position = start(function, arguments);
  const auto look = [this] { poll(); };
  const WorkWatch watch(look);
  for (bool running = true; running;) {
    try {
      run(position, watcher);
      running = false;
    } catch (const ErlangError& error) {
      position = raiseFromOperation(error.reason);
    } catch (const Stuck& stuck) {
      const Site& site = *busy_.at->site;
      outcome_.stuck = stuckAt(placeInProgram(busy_), printExpression(*site.expr, 30),
                               rule(stuck.nearest), stuck.premise, stuck.found);
      running = false;
    } catch (const NotSupported& what) {
      throw refusal(what, busy_);
    } catch (const Inconclusive& why) {
      if (why.diagnostic().location) {
        throw;
      }
      throw Inconclusive(why.reason(), placeInProgram(busy_), why.what());
    }
  }
  pay();
  outcome_.value = outcome_.exception || outcome_.stuck ? Term::none() : *stack_.bottom();
  outcome_.dictionary = process_.dictionary;
  outcome_.seen = process_.seen;
  return outcome_;
}

Evaluator::Evaluator(CodeServer& code, Budget& budget, Writer output)
    : engine_(std::make_unique<Engine>(code, budget, std::move(output))) {}

Evaluator::~Evaluator() = default;

void Evaluator::chargeForAllocation() { engine_->chargesForAllocation = true; }

void Evaluator::setAccidents(Accidents accidents) { engine_->setAccidents(std::move(accidents)); }

Outcome Evaluator::call(const Function& function, Terms arguments, Watcher* watcher) {
  if (watcher != nullptr) {
    return engine_->call(function, arguments, *watcher);
  }
  Unobserved nobody;
  return engine_->call(function, arguments, nobody);
}

}  // namespace semlab::corerl
