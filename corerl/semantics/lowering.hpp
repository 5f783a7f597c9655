#pragma once

#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "corerl/semantics/assembler.hpp"
#include "corerl/semantics/code_server.hpp"

namespace semlab::corerl {

/// Lowers `fun`, the text of `function`, into `routine`, and returns the entry.
const Instruction* lowerByOtp(CodeServer& server, const Function& function, const Expr& fun,
                              Routine& routine);

/// The rules as code: one function for each, under its name in rules.cpp, which puts its premises
/// in order. What is virtual is what Figure 5 does otherwise than OTP.
class Lowering {
 public:
  Lowering(CodeServer& server, const Function& function, Routine& routine, std::size_t inputs);
  Lowering(const Lowering&) = delete;
  Lowering& operator=(const Lowering&) = delete;
  virtual ~Lowering() = default;

  const Instruction* lowerFunction(const Fun& fun);

 protected:
  using Label = Assembler::Label;

  /// Where the values of an expression go: to slots, or back to the caller.
  struct Target {
    Slot first = kNoSlot;
    std::size_t count = 1;
    bool isDiscarded = false;  ///< Then any number of values will do.

    bool returns() const { return first == kNoSlot; }
  };

  /// A slot, or else a constant.
  struct Operand {
    Slot slot = kNoSlot;
    Term constant;
  };

  /// Gives back the slots and names that are taken while it lives.
  class Block {
   public:
    explicit Block(Lowering& owner)
        : owner_(owner), top_(owner.code_.top()), scope_(owner.scope_) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block() {
      owner_.code_.releaseTo(top_);
      owner_.scope_ = scope_;
    }

   private:
    Lowering& owner_;
    Slot top_;
    Scope scope_;
  };

  // Names.
  virtual void bindInputs(const Fun& fun);
  virtual void bind(const Binder& binder, Slot slot);
  virtual bool isNeeded(const Binder& binder) const { return derives_ || binder.uses != 0; }
  virtual Operand lookUp(const Variable& variable);

  virtual void ruleFunSig(const FunctionReference& reference, Target target);
  virtual void ruleFun(const Fun& fun, Target target);
  virtual void ruleCall(const Call& call, Target target);
  virtual void ruleApply(const Apply& apply, Target target);
  virtual void ruleLetrec(const Letrec& letrec, Target target);
  virtual void ruleMap(const Map& map, Target target);

  // Parts of rule 3.7.
  virtual void testGuard(const Expr& guard, Label failure);
  virtual void noClauseLeft(const std::vector<Slot>& subjects);
  virtual void matchForm(const MapPattern& map, Slot subject, Label failure);

  void lower(const Expr& expr, Target target);
  Operand operandOf(const Expr& expr);
  Slot slotOf(Operand operand);
  Slot slotOf(const Expr& expr) { return slotOf(operandOf(expr)); }
  /// Into the next free slots. Returns the first.
  Slot evalAll(const Exprs& exprs);
  Slot push(Operand operand);
  /// Emits `instruction` with the result going to `target`.
  void conclude(Instruction instruction, Target target);
  /// An instruction that takes the slots from `first` to the top.
  Instruction overRange(Op op, Slot first, const void* detail) const;
  /// Calls `bif` on the operands, into a new slot.
  Slot compute(const Bif& bif, const std::vector<Operand>& operands);
  void callBif(const Bif& bif, const Exprs& arguments, Target target);
  /// Applies `callee` to operands that are ready, or to expressions.
  void applyKnown(const Function& callee, std::vector<Operand> inputs, Target target);
  void applyToExprs(const Function& callee, const Exprs& arguments, Target target);
  void applyValue(Slot link, Target target);
  const Function& functionNamed(const FunctionReference& reference);

  CodeServer& server_;
  const Function& function_;
  Routine& routine_;
  Assembler code_;
  Scope scope_;

 private:
  /// A letrec whose function is a place to jump to.
  struct Goto {
    Label label;
    Slot parameters;
  };

  void ruleLiteral(const Literal& literal, Target target);
  void ruleVar(const Variable& variable, Target target);
  void ruleTuple(const Tuple& tuple, Target target);
  void ruleList(const Cons& cons, Target target);
  void ruleCase(const Case& choice, Target target);
  void ruleLet(const Let& let, Target target);
  void ruleValues(const Values& values, Target target);
  void ruleBinary(const Binary& binary, Target target);
  void rulePrimop(const Primop& primop, Target target);
  void ruleDo(const Sequence& sequence, Target target);
  void ruleTry(const Try& attempt, Target target);
  void ruleCatch(const CatchExpr& guarded, Target target);
  void ruleReceive(const Receive& receive, Target target);

  void applyRule(const Expr& expr, Target target);
  void enterJudgment(const Expr& expr, RuleName name);
  const Bif* bifOf(const Call& call) const;
  void refuseValueCount(std::size_t count, Target target);
  void deliver(Operand value, Target target);
  static std::vector<Slot> slotRange(Slot first, std::size_t count);
  std::vector<Slot> valuesOf(const Expr& expr, std::size_t count);
  void lowerWith(const Binders& binders, const std::vector<Slot>& values, const Expr& body,
                 Target target);
  void leaveBranch(Label end, Target target);
  void makeClosure(const Function& callee, Target target);
  void lowerGoto(const Letrec& letrec, Target target);
  void moveToFrameStart(const std::vector<Operand>& inputs);
  std::vector<Slot> beginHandler(Label handler, Slot mark, std::size_t count);

  bool lowerAsBranch(const Case& choice, Target target);
  bool testComparison(const Expr& expr, Label failure);
  void selectClause(const Case& choice, std::size_t first, Slot subject,
                    const std::vector<Label>& labels);
  void lowerClause(const Clause& clause, const std::vector<Slot>& subjects, Label failure,
                   Target target);
  bool ignores(const Pattern& pattern) const;
  void match(const Pattern& pattern, Slot subject, Label failure);
  void matchForm(const Literal& literal, Slot subject, Label failure);
  void matchForm(const VariablePattern& variable, Slot subject, Label failure);
  void matchForm(const AliasPattern& alias, Slot subject, Label failure);
  void matchForm(const TuplePattern& tuple, Slot subject, Label failure);
  void matchForm(const ConsPattern& cons, Slot subject, Label failure);
  void matchForm(const BinaryPattern& binary, Slot subject, Label failure);
  Operand sizeOf(const BinaryPattern::Segment& segment);

  const bool derives_;
  const bool reportsClauses_;
  Slot mark_ = kNoSlot;  // Of the judgment that was entered last.
  std::unordered_map<const Binder*, Slot> slots_;
  std::unordered_map<const Binder*, Goto> gotos_;
  std::vector<std::pair<const Binder*, Slot>> matched_;  // Bound once the whole pattern matches.
};

}  // namespace semlab::corerl
