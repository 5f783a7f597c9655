#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "aneris/semantics/value.hpp"
#include "aneris/syntax/tree.hpp"

// The machine does not search a term for its redex. Each function body is laid out once in the
// order of evaluation, so the next redex is the next instruction, and the values that an evaluation
// context holds are on a stack. A Site keeps the context itself, to read the term back.
namespace semlab::aneris {

class Code;

/// What an instruction does.
enum class Op : std::uint8_t {
  // Moves between redexes, which are no steps of the semantics.
  Constant,
  Local,
  Captured,
  Close,
  MakePair,
  MakeInl,
  MakeInr,
  Jump,
  Unbind,
  Return,
  // Redexes.
  Call,
  TailCall,
  Bind,
  Rebind,  ///< A `let` whose variable takes the slot of a dead one.
  Branch,
  Case,
  Primitive,
  Effect,
  // The most frequent primitives.
  Fst,
  Snd,
  Add,
  Subtract,
  Less,
  LessEqual,
  Equal,
};

/// Where a running function keeps a variable.
struct Place {
  bool captured = false;
  std::uint32_t index = 0;  ///< Among the captures of the closure, or the slots of the frame.
};

/// A frame starts with the argument and the closure of its call.
inline constexpr std::uint32_t kArgumentSlot = 0;
inline constexpr std::uint32_t kClosureSlot = 1;

/// The scope of a function's body, which has the bindings of its call.
inline constexpr std::uint32_t kBodyScope = 1;

/// A term, and the evaluation context around it within its function.
struct Site {
  const Term* term = nullptr;
  const Function* function = nullptr;
  const Site* outer = nullptr;  ///< The term that waits for this one; null in tail position.
  std::uint32_t position = 0;   ///< Which operand of `outer` this is.
  std::uint32_t depth = 0;      ///< The slots in use when the term is reached.
  std::uint32_t scope = 0;      ///< The bindings of its function around the term.

  /// The operands from this one on are values once the term is a redex.
  std::size_t firstEvaluated() const { return term->isLet() ? 1 : 0; }
  std::size_t evaluatedEnd() const { return infoOf(term->form).strict; }
  /// Operands are evaluated from right to left, so the last is lowest on the stack.
  std::size_t slotOf(std::size_t operand) const { return depth + evaluatedEnd() - 1 - operand; }
};

/// A redex of a function's body, or a move towards the next.
struct Instruction {
  Op op = Op::Return;
  std::uint8_t steps = 0;  ///< 1 if a rule fires here.
  /// A slot, a capture, the length of a jump, or the node to start. Of a call, the slot at which
  /// the new frame begins.
  std::uint32_t index = 0;
  Value constant;  ///< The value to push, or the function to close, fork or start.
  const Site* site = nullptr;
};

/// The code of a `rec`, or of a term that runs later or elsewhere.
struct Function {
  struct Variable {
    Place place;
    std::uint32_t scope = 0;  ///< The least in which it is bound; 0 if it is captured.
  };

  const Code* code = nullptr;
  const Term* rec = nullptr;  ///< Null if the body is not that of a `rec`.
  const Term* body = nullptr;
  const Definition* definition = nullptr;  ///< If the function is a top-level one.
  std::vector<Instruction> instructions;
  std::vector<Place> captures;  ///< Where the enclosing function keeps them.
  std::unordered_map<const Binder*, Variable> variables;
  std::uint32_t frameSize = 0;

  /// Where `variable` is kept in `scope`; nothing if it is bound only further in.
  std::optional<Place> placeOf(const Binder* variable, std::uint32_t scope) const;
};

/// The code of a program, and of the definitions that it uses. Any number of threads may run it.
class Code {
 public:
  Code();
  Code(const Code&) = delete;
  Code& operator=(const Code&) = delete;

  /// A closure that evaluates the closed `term`, whatever its argument.
  Value compile(const Term& term);
  /// Makes `value` as lasting as the code, and as safe to share.
  Value constant(Value value) { return constants_.keep(std::move(value)); }

  /// The value of a literal, or of a definition that is a value and has been compiled.
  std::optional<Value> constantOf(const Term& term) const;
  std::size_t nodeCount() const { return ips_.size(); }
  const std::vector<std::string>& ips() const { return ips_; }
  const std::string& ipOf(NodeId node) const { return ips_[node]; }
  /// Nothing if no `start` of the program names this ip.
  std::optional<NodeId> nodeAt(std::string_view ip) const;

 private:
  class Compiler;

  Function& newFunction(const Term* rec, const Term& body);
  /// The definition's value, or a closure that evaluates it.
  const Value& compile(const Definition& definition);
  Value valueOf(const Term& term, const Definition* definition);
  NodeId declareNode(const std::string& ip);

  Constants constants_;
  std::size_t captures_ = 0;                                 // Of all functions together.
  std::unordered_map<const Binder*, std::size_t> usesLeft_;  // Those not yet compiled.
  std::deque<Function> functions_;
  std::deque<Site> sites_;
  std::unordered_map<const Definition*, Value> definitions_;
  std::vector<std::string> ips_;
  std::unordered_map<std::string, NodeId> nodes_;
};

}  // namespace semlab::aneris
