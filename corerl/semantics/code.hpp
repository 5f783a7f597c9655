#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

#include "corerl/semantics/process.hpp"
#include "corerl/syntax/tree.hpp"

// What the machine runs. Lowering puts the premises of each rule in order and gives each name of Γ
// a slot in a frame, so that all that is left of a rule is one instruction for its conclusion.
namespace semlab::corerl {

using Slot = std::uint16_t;
inline constexpr Slot kNoSlot = UINT16_MAX;

/// An instruction writes `a`, and reads `b` and its right operand: `c`, or else `constant`.
/// Those marked "range" read the `c` slots from `b`. Those marked "test" go to `jump` on failure.
enum class Op : std::uint8_t {
  Move,     // 3.1 and 3.2
  Closure,  // 3.3 and 3.4; range
  Tuple,    // 3.5; range
  Cons,     // 3.6
  Map,      // 3.12 and Map-Update; range: the base, then keys and values
  Binary,   // range: values and sizes

  // 3.7. All but Element, Select and Jump are tests.
  MatchCons,  // writes head and tail
  MatchTuple,
  Element,
  MatchMap,
  MatchKey,
  MatchBits,  // writes the bitstring and a position, which the next two take as `b`
  MatchSegment,
  MatchEnd,
  IfIdentical,
  IfDifferent,
  IfLess,
  IfAtMost,
  IfGreater,
  IfAtLeast,
  Select,  // skips the clauses whose first pattern is another constant
  Jump,

  // 3.8. The operators do small integers themselves, and leave the rest to their Bif.
  Bif,
  BifRange,
  Add,
  Subtract,
  Multiply,
  Quotient,
  Remainder,

  // 3.9. All but Return take a range. Its first slot gets the return address, and the callee's
  // frame starts after it. The Value forms find the function there.
  Function,  // never run: `a` is the size of the frame, and the range its inputs
  Apply,
  ApplyValue,
  TailApply,  // the range is the callee's inputs, which are in place
  TailApplyValue,
  Spread,  // erlang:apply/2
  Return,

  Catch,  // writes the class, the reason and, if `constant` is 3, the token
  Halt,

  // Only in instrumented code. `a` holds the mark that the Watcher gave on entering.
  Enter,
  Leave,  // range
  Caught,
  Matched,
  Took,
};

/// One step of the machine: see `Op` for the meaning of its fields.
struct Instruction {
  Op op = Op::Halt;
  Slot a = kNoSlot;
  Slot b = kNoSlot;
  Slot c = kNoSlot;
  Term constant;
  const void* detail = nullptr;  ///< What else the operation needs: a Bif, a Function, syntax.
  const Instruction* jump = nullptr;
  const Site* site = nullptr;

  template <class Detail>
  const Detail& get() const {
    return *static_cast<const Detail*>(detail);
  }
};

/// Code to apply. Its frame starts with the arguments and then the captured values.
struct Function : FunctionInfo {
  CodeServer* server = nullptr;            ///< The one that made it, and alone can link it.
  const Module* source = nullptr;          ///< Null for `m:f/n`, which is looked for on linking.
  const Definition* definition = nullptr;  ///< The function of the module that holds it.
  const Expr* fun = nullptr;               ///< Null if it is that function.
  std::vector<const Binder*> captures;
  bool isCalledByLibrary = false;  ///< For `m:f/n`: the program's modules do not hide OTP's then.
  mutable std::atomic<const Instruction*> entry = nullptr;  ///< Null until it is linked.
};

/// What exceptions and the collector need to know of an instruction.
struct Site {
  const Function* function = nullptr;
  const Expr* expr = nullptr;            ///< Null in the wrapper of a Bif.
  const Instruction* handler = nullptr;  ///< Of the innermost `try` round it in its function.
  std::uint64_t liveSlots = 0;           ///< Which of the first 64 slots are read after it.
};

/// A name of Γ, and a link to those bound before it.
struct Binding {
  const Binder* binder;
  Slot slot;  ///< None for a function of a letrec.
  const Binding* outer;
};

/// Where Γ and Δ are in a frame: as names, or under the paper's variant as two maps.
struct Scope {
  const Binding* names = nullptr;
  Slot gamma = kNoSlot;
  Slot delta = kNoSlot;
};

/// `|Γ, Δ, e|`, for Enter.
struct Judgment {
  const Function* function;
  const Expr* expr;
  RuleName rule;
  Scope scope;
};

/// `match ps vs = bs`, for Matched.
struct PatternMatch {
  const Module* source;
  const Clause* clause;
  std::vector<Slot> subjects;
  std::vector<std::pair<const Binder*, Slot>> bound;
};

using JumpTable = std::unordered_map<Word, const Instruction*>;

/// The code of one function, and all that it points to.
struct Routine {
  std::vector<Instruction> instructions;
  std::vector<Site> sites;
  std::deque<JumpTable> tables;
  std::deque<Binding> bindings;
  std::deque<Judgment> judgments;
  std::deque<PatternMatch> matches;
};

}  // namespace semlab::corerl
