#pragma once

#include <cstdint>
#include <optional>

#include "aneris/semantics/code.hpp"
#include "aneris/semantics/primitives.hpp"
#include "aneris/semantics/rules.hpp"
#include "aneris/semantics/stack.hpp"
#include "common/step/budget.hpp"

namespace semlab::aneris {

/// A thread whose stack would hold more values than this ends the command at a limit.
inline constexpr std::size_t kMaxStackSlots = std::size_t{1} << 26U;

/// Ends the command at that limit.
[[noreturn]] void recursionTooDeep(const Instruction& call);

/// A call in progress: where it stands, and where its slots begin.
struct Frame {
  const Instruction* at = nullptr;
  std::uint32_t base = 0;

  /// The frame that waits for this one at `call`.
  Frame calledFrom(const Instruction* call) const { return {call, base - call->index}; }
};

/// A thread by its node and its number there, in the order of creation.
struct ThreadId {
  NodeId node = kSystemNode;
  std::uint32_t number = 0;

  bool isMain() const { return *this == ThreadId{}; }
  friend bool operator==(ThreadId, ThreadId) = default;
};

/// Why a thread took no further pure step.
enum class Pause : std::uint8_t {
  Finished,
  AtEffect,
  Stuck,
  OutOfSteps,
};

/// `⟨n; K[e]⟩`, split into its redex and its evaluation context.
struct Thread {
  /// A thread that applies `closure` to `argument`, standing at its first redex.
  static Thread calling(ThreadId id, Value closure, Value argument, Budget& budget);

  /// Takes pure steps, at most `steps` of them, and counts `steps` down.
  Pause run(std::int64_t& steps, Budget& budget);
  /// Moves on to the next redex, which is no step.
  void focus(Budget& budget);
  /// Takes one pure step and leaves the focus on its result. Nothing if the redex has none.
  std::optional<RuleId> step(Budget& budget);
  /// Replaces the redex, which is an effect or a call, by `result`.
  void complete(Value result);
  /// Gives back the stack that deeper calls once needed.
  void trim();

  bool finished() const { return current.at == nullptr; }
  bool atEffect() const { return !finished() && current.at->op == Op::Effect; }
  const Term& redex() const { return *current.at->site->term; }
  const Code& code() const { return *current.at->site->function->code; }
  Operands operands() const { return Operands(stack.begin() + height); }
  /// The value of the thread once it has finished, or of the step just taken.
  const Value& top() const { return stack[height - 1]; }
  /// The closure of `function` over the variables of the current call.
  Value close(const Value& function) const;
  /// The innermost first.
  template <class Visit>
  void forEachFrame(Visit visit) const {
    if (finished()) {
      return;
    }
    Frame frame = current;
    visit(frame);
    for (std::size_t call = callers.size(); call-- > 0;) {
      frame = frame.calledFrom(callers[call]);
      visit(frame);
    }
  }

  ThreadId id;
  Frame current;
  Stack<const Instruction*> callers;  ///< The calls in progress, the outermost first.
  /// The slots from `height` on are spare, and hold no objects.
  Stack<Value> stack;
  std::uint32_t height = 0;
};

}  // namespace semlab::aneris
