#include "corerl/semantics/machine.hpp"

#include <array>
#include <map>

#include "common/step/machine.hpp"
#include "corerl/semantics/operations.hpp"
#include "corerl/semantics/stack_trace.hpp"
#include "corerl/syntax/printer.hpp"

namespace semlab::corerl {

using namespace operations;

namespace {

// The budget is paid, and the clock read, after this many applications.
constexpr std::uint64_t kApplicationsPerPause = 512;
constexpr std::size_t kWordsPerStep = 32;

/// The call that the first function returns to, and then the end of the run.
constexpr std::array<Instruction, 2> kBottom{{{.op = Op::Apply, .a = 0, .b = 0}, {.op = Op::Halt}}};

}  // namespace

class Evaluator::Engine {
 public:
  Engine(CodeServer& code, Budget& budget, Writer output)
      : process_(code, budget.limits().memoryMiB),
        stack_(std::max<std::uint64_t>(1, budget.limits().memoryMiB / 2)),
        budget_(budget) {
    process_.write = std::move(output);
  }

  template <class W>
  Outcome call(const Function& function, Terms arguments, W& watcher) {
    outcome_ = {};
    Position position = start(function, arguments);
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
    return outcome_;
  }

  bool chargesForAllocation = false;

 private:
  Position start(const Function& function, Terms arguments) {
    if (arguments.size() != function.arity || !function.captures.empty()) {
      internalError("a function was called with the wrong inputs");
    }
    process_.dictionary = process_.persistentTerms = process_.closures = emptyMap();
    process_.uniqueNumbers = 0;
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

  /// Rules 3.10, 3.11, Values and Do only bind and order, so lowering has left nothing of them.
  template <class W>
  void run(Position start, W& watcher) {
    const Instruction* at = start.at;
    Term* frame = start.frame;
    const auto go = [&](Position next) {
      at = next.at;
      frame = next.frame;
    };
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
  }

  Heap& heap() { return process_.heap; }

  /// 3.12 and Map-Update
  Next map(Position here) {
    busy_ = here;
    return give(here.at, here.frame,
                buildMap(heap(), here.at->get<Map>(), range(here.at, here.frame)));
  }

  /// Binary
  Next binary(Position here) {
    busy_ = here;
    return give(here.at, here.frame,
                buildBinary(heap(), scratch_, here.at->get<Binary>(), range(here.at, here.frame)));
  }

  /// Match-Binary
  Next segment(Position here) {
    busy_ = here;
    return matchSegment(heap(), here.at, here.frame);
  }

  /// 3.8
  [[gnu::always_inline]] Position callBif(Position here, Terms arguments) {
    busy_ = here;
    const Term result = here.at->get<Bif>().code(process_, arguments);
    if (result.isNone()) [[unlikely]] {
      return unwind(here);
    }
    return {give(here.at, here.frame, result), here.frame};
  }

  Terms operandsAt(Position here) {
    operands_[1] = rightOperand(here.at, here.frame);
    if (here.at->b == kNoSlot) {
      return Terms(operands_).last(1);
    }
    operands_[0] = here.frame[here.at->b];
    return operands_;
  }

  Position callWithOperands(Position here) { return callBif(here, operandsAt(here)); }

  template <auto Operation>
  [[gnu::always_inline]] Position arithmetic(const Instruction* at, Term* frame) {
    const Word a = frame[at->b].bits();
    const Word b = rightOperand(at, frame).bits();
    std::int64_t result = 0;
    if (Term::fromBits(a | b).isSmall() &&
        Operation(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b), result)) [[likely]] {
      return {give(at, frame, Term::fromBits(static_cast<Word>(result))), frame};
    }
    return callWithOperands({at, frame});
  }

  [[gnu::always_inline]] static Term* pushFrame(const Instruction* at, Term* frame) {
    frame[at->b] = Term::address(at);
    return frame + at->b + 1;
  }

  /// The last premise of 3.9, with the inputs in `frame`.
  [[gnu::always_inline]] Position enter(const Function& function, Term* frame) {
    const Instruction* entry = function.entry.load(std::memory_order_acquire);
    if (--untilPause_ < 0 || entry == nullptr || frame + entry->a > stack_.end() ||
        heap().wantsCollection()) [[unlikely]] {
      return pause(function, frame);
    }
    return {entry + 1, frame};
  }

  [[gnu::always_inline]] Position leave(const Instruction* at, Term* frame) {
    Term value = rightOperand(at, frame);
    if (heap().wantsCollection()) [[unlikely]] {
      frame[0] = value;
      collect({at, frame}, 1);
      value = frame[0];
    }
    const Position call = Position{at, frame}.caller();
    return {give(call.at, call.frame, value), call.frame};
  }

  [[gnu::always_inline]] Position applyValue(const Instruction* at, Term* frame) {
    const Term fun = frame[at->b];
    if (!takes(fun, at->c - 1U)) [[unlikely]] {
      return refuseToApply({at, frame}, fun, range(at, frame).subspan(1));
    }
    return enterValue(fun, pushFrame(at, frame));
  }

  [[gnu::always_inline]] Position tailApplyValue(const Instruction* at, Term* frame) {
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

  Position spread(Position here) {
    busy_ = here;
    const Term fun = here.frame[0];
    const std::vector<Term> arguments = elementsOf(here.frame[1]);
    if (!takes(fun, arguments.size())) {
      return refuseToApply(here, fun, arguments);
    }
    Term* frame = stack_.reserve(here.frame, arguments.size());
    std::copy(arguments.begin(), arguments.end(), frame);
    return enterValue(fun, frame);
  }

  static bool takes(Term fun, std::size_t count) {
    return fun.isFunction() && fun.functionArity() == count;
  }

  [[gnu::always_inline]] Position enterValue(Term fun, Term* frame) {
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

  const Function& resolve(Term external) {
    const Function*& known =
        resolved_[{external[0].bits(), external[1].bits(), external[2].bits()}];
    if (known == nullptr) {
      known = &process_.code.remote(
          external[0].asAtom(),
          {external[1].asAtom(), static_cast<std::uint32_t>(external[2].asCount())});
    }
    return *known;
  }

  Position refuseToApply(Position here, Term fun, Terms arguments) {
    const Term reason =
        fun.isFunction()
            ? heap().tuple({Term::atom("badarity"), heap().tuple({fun, heap().list(arguments)})})
            : heap().tuple({Term::atom("badfun"), fun});
    process_.raise({kError, reason});
    return unwind(here);
  }

  /// Raise, for what an operation threw. A built-in function heads the trace with its arguments.
  Position raiseFromOperation(Term reason) {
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
  [[gnu::noinline]] Position unwind(Position from) {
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
  Next catchException(const Instruction* at, Term* frame) {
    const Exception& exception = process_.exception;
    frame[at->a + 1] = exception.reason;
    if (at->constant == Term::count(3)) {
      frame[at->a + 2] = heap().box(Box::Token, {exception.kind, exception.trace});
    }
    return give(at, frame, exception.kind);
  }

  void report(Position here, Watcher& watcher) {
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

  /// All that entering a function seldom needs: linking, the budget, stack and a collection.
  [[gnu::noinline]] Position pause(const Function& function, Term* frame) {
    busy_ = Position{nullptr, frame}.caller();
    const Instruction* entry = function.entry.load(std::memory_order_acquire);
    if (entry == nullptr) {
      const double waited = process_.code.loader.secondsWaited();
      entry = process_.code.link(function);
      budget_.excuse(process_.code.loader.secondsWaited() - waited);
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
      collect({entry, frame}, entry->c);
    }
    return {entry + 1, frame};
  }

  Term* reserve(Term* frame, std::size_t size) {
    busy_ = Position{nullptr, frame}.caller();
    frame = stack_.reserve(frame, size);
    busy_ = Position{nullptr, frame}.caller();
    return frame;
  }

  void pay() {
    const std::size_t forWords =
        chargesForAllocation ? (heap().wordsAllocated() - wordsPaidFor_) / kWordsPerStep : 0;
    wordsPaidFor_ += forWords * kWordsPerStep;
    budget_.spend(std::exchange(granted_, 0) - std::exchange(untilPause_, 0) +
                  static_cast<std::int64_t>(forWords));
  }

  [[gnu::noinline]] void collect(Position top, std::size_t live) {
    busy_ = top;
    pay();
    budget_.poll();
    heap().collect({stack_.roots(top, live),
                    {&process_.dictionary, 1},
                    {&process_.persistentTerms, 1},
                    {&process_.closures, 1}});
  }

  std::int64_t untilPause_ = 0;
  Process process_;
  Stack stack_;
  Position busy_{};  // Set before anything that may throw.
  std::array<Term, 2> operands_;
  std::int64_t granted_ = 0;
  std::size_t wordsPaidFor_ = 0;
  Budget& budget_;
  BitWriter scratch_;
  std::map<std::array<Word, 3>, const Function*> resolved_;
  Instruction firstCall_;
  Outcome outcome_;
};

Evaluator::Evaluator(CodeServer& code, Budget& budget, Writer output)
    : engine_(std::make_unique<Engine>(code, budget, std::move(output))) {}

Evaluator::~Evaluator() = default;

void Evaluator::chargeForAllocation() { engine_->chargesForAllocation = true; }

Outcome Evaluator::call(const Function& function, Terms arguments, Watcher* watcher) {
  if (watcher != nullptr) {
    return engine_->call(function, arguments, *watcher);
  }
  Unobserved nobody;
  return engine_->call(function, arguments, nobody);
}

}  // namespace semlab::corerl
