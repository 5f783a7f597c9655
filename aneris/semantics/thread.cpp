#include "aneris/semantics/thread.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "common/source/diagnostic.hpp"

namespace semlab::aneris {
namespace {

Value closeOver(const Value& function, const Value* frame) {
  const std::vector<Place>& captures = function.function().captures;
  return Value::compound(Value::Kind::Closure, captures.size() + 1, [&](std::size_t field) {
    if (field == 0) {
      return function;
    }
    const Place place = captures[field - 1];
    return place.captured ? frame[kClosureSlot].captured(place.index) : frame[place.index];
  });
}

[[gnu::noinline]] void growStack(Stack<Value>& stack, std::size_t needed, const Instruction& call) {
  if (needed > kMaxStackSlots) {
    recursionTooDeep(call);
  }
  stack.resize(std::min(std::max(needed, stack.size() * 2), kMaxStackSlots));
}

/// What one instruction did: a rule fired, the focus moved, or the thread cannot go on by itself.
struct Progress {
  enum class Kind : std::uint8_t { Fired, Moved, Paused };

  Kind kind = Kind::Moved;
  RuleId rule = RuleId::Beta;
  Pause pause = Pause::Stuck;
};

constexpr Progress kMoved{};
constexpr Progress fired(RuleId rule) { return {Progress::Kind::Fired, rule}; }
constexpr Progress paused(Pause pause) { return {Progress::Kind::Paused, RuleId::Beta, pause}; }
constexpr Progress kStuck = paused(Pause::Stuck);

/// The pure rules of Base-Step. They are all inlined, so that the thread's position can stay in
/// registers while this lives.
class PureRules {
 public:
  PureRules(Thread& thread, Budget& budget)
      : thread_(thread),
        budget_(budget),
        at_(thread.current.at),
        frame_(thread.stack.begin() + thread.current.base),
        top_(thread.stack.begin() + thread.height) {}
  PureRules(const PureRules&) = delete;
  PureRules& operator=(const PureRules&) = delete;
  [[gnu::always_inline]] ~PureRules() {
    thread_.current = {at_, offsetOf(frame_)};
    thread_.height = offsetOf(top_);
  }

  const Instruction& instruction() const { return *at_; }

  [[gnu::always_inline]] Progress execute() {
    switch (at_->op) {
      case Op::Constant: return pushNext(at_->constant);
      case Op::Local: return pushNext(frame_[at_->index]);
      case Op::Captured: return pushNext(frame_[kClosureSlot].captured(at_->index));
      case Op::Close: return pushNext(closeOver(at_->constant, frame_));
      case Op::MakePair: return makePair();
      case Op::MakeInl: return pushNext(Value::inl(pop()));
      case Op::MakeInr: return pushNext(Value::inr(pop()));
      case Op::Jump: at_ += at_->index; return kMoved;
      case Op::Unbind: return unbind();
      case Op::Return: return returnToCaller();
      case Op::Call: return beta(false);
      case Op::TailCall: return beta(true);
      case Op::Bind: return betaOfLet();
      case Op::Rebind: frame_[at_->index] = pop(); return betaOfLet();
      case Op::Branch: return ifStep();
      case Op::Case: return caseStep();
      case Op::Fst: return projection(RuleId::Fst);
      case Op::Snd: return projection(RuleId::Snd);
      case Op::Add: return bothSmall() ? sum(left() + right()) : primitive();
      case Op::Subtract: return bothSmall() ? sum(left() - right()) : primitive();
      case Op::Less: return bothSmall() ? relation(left() < right()) : primitive();
      case Op::LessEqual: return bothSmall() ? relation(left() <= right()) : primitive();
      case Op::Equal: return bothSmall() ? relation(left() == right()) : primitive();
      case Op::Primitive: return primitive();
      case Op::Effect: return paused(Pause::AtEffect);
    }
    __builtin_unreachable();
  }

 private:
  /// BETA-STEP. The argument and the closure become the first slots of the body's frame.
  [[gnu::always_inline]] Progress beta(bool inTailPosition) {
    if (!top_[-1].is(Value::Kind::Closure)) {
      return kStuck;
    }
    const Function& function = top_[-1].function();
    reserve(function.frameSize);
    if (inTailPosition) {
      Value closure = pop();
      Value argument = pop();
      clearFrame();
      push(std::move(argument));
      push(std::move(closure));
    } else {
      thread_.callers.push(at_);
      frame_ = top_ - 2;
    }
    at_ = function.instructions.data();
    return fired(RuleId::Beta);
  }

  /// BETA-STEP for a `let`: the value is in the slot of the variable.
  [[gnu::always_inline]] Progress betaOfLet() {
    ++at_;
    return fired(RuleId::Beta);
  }

  /// IF-TRUE-STEP and IF-FALSE-STEP.
  [[gnu::always_inline]] Progress ifStep() {
    if (!top_[-1].isTrue() && !top_[-1].isFalse()) {
      return kStuck;
    }
    const bool truth = (--top_)->isTrue();
    at_ += truth ? 1 : at_->index;
    return fired(truth ? RuleId::IfTrue : RuleId::IfFalse);
  }

  /// CASE-LEFT-STEP and CASE-RIGHT-STEP. The payload becomes the slot of the arm's variable.
  [[gnu::always_inline]] Progress caseStep() {
    const Value::Kind side = top_[-1].kind();
    if (side != Value::Kind::Inl && side != Value::Kind::Inr) {
      return kStuck;
    }
    top_[-1] = top_[-1].payload();
    at_ += side == Value::Kind::Inl ? 1 : at_->index;
    return fired(side == Value::Kind::Inl ? RuleId::CaseLeft : RuleId::CaseRight);
  }

  /// FST-STEP and SND-STEP.
  [[gnu::always_inline]] Progress projection(RuleId rule) {
    if (!top_[-1].is(Value::Kind::Pair)) {
      return kStuck;
    }
    top_[-1] = rule == RuleId::Fst ? top_[-1].first() : top_[-1].second();
    ++at_;
    return fired(rule);
  }

  /// The operators, and the rules for strings and addresses.
  [[gnu::always_inline]] Progress primitive() {
    const Form form = at_->site->term->form;
    std::optional<Value> result = applyPrimitive(form, Operands(top_), budget_);
    if (!result) {
      return kStuck;
    }
    while (top_ != frame_ + at_->site->depth) {
      pop();
    }
    pushNext(std::move(*result));
    return fired(ruleOfPrimitive(form));
  }

  // BINARY-OPERATION-STEP on small integers, whose sum cannot overflow a machine word.
  bool bothSmall() const { return top_[-1].isSmall() && top_[-2].isSmall(); }
  std::int64_t left() const { return top_[-1].small(); }
  std::int64_t right() const { return top_[-2].small(); }
  [[gnu::always_inline]] Progress sum(std::int64_t result) {
    return Value::fitsSmall(result) ? smallOperation(Value::small(result)) : primitive();
  }
  [[gnu::always_inline]] Progress relation(bool holds) {
    return smallOperation(Value::boolean(holds));
  }
  [[gnu::always_inline]] Progress smallOperation(Value result) {
    top_ -= 2;
    pushNext(std::move(result));
    return fired(RuleId::BinaryOperation);
  }

  [[gnu::always_inline]] Progress makePair() {
    Value first = pop();
    return pushNext(Value::pair(std::move(first), pop()));
  }

  [[gnu::always_inline]] Progress unbind() {
    Value result = pop();
    pop();
    return pushNext(std::move(result));
  }

  [[gnu::always_inline]] Progress returnToCaller() {
    Value result = pop();
    clearFrame();
    push(std::move(result));
    if (thread_.callers.empty()) {
      at_ = nullptr;
      return paused(Pause::Finished);
    }
    const Instruction* call = thread_.callers.pop();
    at_ = call + 1;
    frame_ -= call->index;
    return kMoved;
  }

  [[gnu::always_inline]] void reserve(std::uint32_t slots) {
    if (top_ + slots > thread_.stack.end()) [[unlikely]] {
      const std::uint32_t base = offsetOf(frame_);
      const std::uint32_t height = offsetOf(top_);
      growStack(thread_.stack, std::size_t{height} + slots, *at_);
      frame_ = thread_.stack.begin() + base;
      top_ = thread_.stack.begin() + height;
    }
  }
  [[gnu::always_inline]] void clearFrame() {
    while (top_ != frame_) {
      pop();
    }
  }
  // A spare slot holds no object, so it needs no destruction.
  [[gnu::always_inline]] void push(Value value) { std::construct_at(top_++, std::move(value)); }
  [[gnu::always_inline]] Value pop() { return std::move(*--top_); }
  [[gnu::always_inline]] Progress pushNext(Value value) {
    push(std::move(value));
    ++at_;
    return kMoved;
  }
  std::uint32_t offsetOf(const Value* slot) const {
    return static_cast<std::uint32_t>(slot - thread_.stack.begin());
  }

  Thread& thread_;
  Budget& budget_;
  const Instruction* at_;
  Value* frame_;
  Value* top_;
};

Pause runPureRules(Thread& thread, std::int64_t& steps, Budget& budget) {
  PureRules rules(thread, budget);
  for (std::int64_t left = steps;;) {
    const std::int64_t cost = rules.instruction().steps;
    const Progress progress = cost > left ? paused(Pause::OutOfSteps) : rules.execute();
    if (progress.kind == Progress::Kind::Paused) {
      steps = left;
      return progress.pause;
    }
    left -= cost;
  }
}

}  // namespace

void recursionTooDeep(const Instruction& call) {
  limitReached(call.site->term->span,
               fmt::format("the recursion is too deep: a thread's stack holds at most {} values",
                           kMaxStackSlots));
}

Thread Thread::calling(ThreadId id, Value closure, Value argument, Budget& budget) {
  const Function& function = closure.function();
  Thread thread{.id = id, .current = {function.instructions.data(), 0}, .height = kClosureSlot + 1};
  thread.stack.resize(function.frameSize);
  thread.stack[kArgumentSlot] = std::move(argument);
  thread.stack[kClosureSlot] = std::move(closure);
  thread.focus(budget);
  return thread;
}

Pause Thread::run(std::int64_t& steps, Budget& budget) {
  if (finished()) {
    return Pause::Finished;
  }
  const std::int64_t allowed = steps;
  const Pause pause = runPureRules(*this, steps, budget);
  budget.spend(allowed - steps);
  return atEffect() ? Pause::AtEffect : pause;
}

void Thread::focus(Budget& budget) {
  std::int64_t none = 0;
  run(none, budget);
}

std::optional<RuleId> Thread::step(Budget& budget) {
  const Progress progress = PureRules(*this, budget).execute();
  return progress.kind == Progress::Kind::Fired ? std::optional(progress.rule) : std::nullopt;
}

void Thread::complete(Value result) {
  const std::uint32_t slot = current.base + current.at->site->depth;
  std::fill(stack.begin() + slot, stack.begin() + height, Value());
  stack[slot] = std::move(result);
  height = slot + 1;
  ++current.at;
}

void Thread::trim() {
  std::uint32_t needed = height;
  forEachFrame([&](Frame frame) {
    needed = std::max(needed, frame.base + frame.at->site->function->frameSize);
  });
  stack.resize(needed);
}

Value Thread::close(const Value& function) const {
  return function.function().captures.empty() ? function
                                              : closeOver(function, stack.begin() + current.base);
}

}  // namespace semlab::aneris
