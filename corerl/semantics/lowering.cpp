#include "corerl/semantics/lowering.hpp"

#include <fmt/core.h>

#include <numeric>

#include "common/system/threads.hpp"

namespace semlab::corerl {
namespace {

/// Takes the numbers of values wanted and given.
constexpr Bif kWrongValueCount{"", [](Process&, Terms counts) -> Term {
                                 throw Stuck{RuleName::Values,
                                             counted(counts[0].asCount(), "value"),
                                             fmt::format("this gives {}", counts[1].asCount())};
                               }};

bool derivesIn(const CodeServer& server, const Module& module) {
  return server.instruments == Instruments::UnfoldedDerivation ||
         (server.instruments == Instruments::Derivation && !module.isLibrary);
}

}  // namespace

const Instruction* lowerByOtp(CodeServer& server, const Function& function, const Expr& fun,
                              Routine& routine) {
  return Lowering(server, function, routine, function.arity + function.captures.size())
      .lowerFunction(*fun.as<Fun>());
}

Lowering::Lowering(CodeServer& server, const Function& function, Routine& routine,
                   std::size_t inputs)
    : server_(server),
      function_(function),
      routine_(routine),
      code_(routine, function, inputs),
      derives_(derivesIn(server, *function.source)),
      reportsClauses_(server.instruments == Instruments::Clauses && !function.source->isLibrary) {}

const Instruction* Lowering::lowerFunction(const Fun& fun) {
  code_.expr = fun.body;
  bindInputs(fun);
  if (server_.instruments == Instruments::Derivation && !derives_) {
    routine_.judgments.push_back({&function_, fun.body, RuleName::Library, scope_});
    code_.emit({.op = Op::Enter, .detail = &routine_.judgments.back()});
  }
  lower(*fun.body, {});
  return code_.finish(derives_);
}

void Lowering::bindInputs(const Fun& fun) {
  for (std::size_t i = 0; i < function_.captures.size(); ++i) {
    bind(*function_.captures[i], static_cast<Slot>(function_.arity + i));
  }
  for (const Binder* binder : fun.free) {
    if (binder->letrec != nullptr) {
      bind(*binder, kNoSlot);
    }
  }
  for (std::size_t i = 0; i < fun.parameters.size(); ++i) {
    bind(*fun.parameters[i], static_cast<Slot>(i));
  }
}

void Lowering::bind(const Binder& binder, Slot slot) {
  slots_[&binder] = slot;
  if (derives_) {
    scope_.names = &routine_.bindings.emplace_back(Binding{&binder, slot, scope_.names});
  }
}

Lowering::Operand Lowering::lookUp(const Variable& variable) {
  return {slots_.at(variable.binder)};
}

/// Picks the rule for the form of `expr`.
void Lowering::applyRule(const Expr& expr, Target target) {
  const auto by = [&](auto rule, const auto& form, RuleName name) {
    enterJudgment(expr, name);
    (this->*rule)(form, target);
  };
  std::visit(
      Overloaded{
          [&](const Literal& it) { by(&Lowering::ruleLiteral, it, RuleName::Literal); },
          [&](const Variable& it) { by(&Lowering::ruleVar, it, RuleName::Var); },
          [&](const FunctionReference& it) { by(&Lowering::ruleFunSig, it, RuleName::FunSig); },
          [&](const Fun& it) { by(&Lowering::ruleFun, it, RuleName::Fun); },
          [&](const Tuple& it) { by(&Lowering::ruleTuple, it, RuleName::Tuple); },
          [&](const Cons& it) { by(&Lowering::ruleList, it, RuleName::List); },
          [&](const Case& it) { by(&Lowering::ruleCase, it, RuleName::Case); },
          [&](const Call& it) {
            by(&Lowering::ruleCall, it,
               bifOf(it) != nullptr ? RuleName::Call : RuleName::CallModule);
          },
          [&](const Apply& it) { by(&Lowering::ruleApply, it, RuleName::Apply); },
          [&](const Let& it) { by(&Lowering::ruleLet, it, RuleName::Let); },
          [&](const Letrec& it) { by(&Lowering::ruleLetrec, it, RuleName::Letrec); },
          [&](const Map& it) {
            by(&Lowering::ruleMap, it, it.base == nullptr ? RuleName::Map : RuleName::MapUpdate);
          },
          [&](const Values& it) { by(&Lowering::ruleValues, it, RuleName::Values); },
          [&](const Binary& it) { by(&Lowering::ruleBinary, it, RuleName::Binary); },
          [&](const Primop& it) { by(&Lowering::rulePrimop, it, RuleName::Primop); },
          [&](const Sequence& it) { by(&Lowering::ruleDo, it, RuleName::Do); },
          [&](const Try& it) { by(&Lowering::ruleTry, it, RuleName::Try); },
          [&](const CatchExpr& it) { by(&Lowering::ruleCatch, it, RuleName::Catch); },
          [&](const Receive& it) { by(&Lowering::ruleReceive, it, RuleName::Primop); },
      },
      expr.form);
}

void Lowering::enterJudgment(const Expr& expr, RuleName name) {
  if (derives_) {
    routine_.judgments.push_back({&function_, &expr, name, scope_});
    code_.emit({.op = Op::Enter, .a = mark_, .detail = &routine_.judgments.back()});
  }
}

// A judgment in tail position has no Leave: it ends with the next one, which has the same value.
void Lowering::lower(const Expr& expr, Target target) {
  checkStack();
  const Block block(*this);
  const Expr* outer = std::exchange(code_.expr, &expr);
  const Slot mark = mark_ = derives_ ? code_.reserve() : kNoSlot;
  applyRule(expr, target);
  if (derives_ && !target.returns()) {
    code_.emit(
        {.op = Op::Leave, .a = mark, .b = target.first, .c = static_cast<Slot>(target.count)});
  }
  code_.expr = outer;
}

Lowering::Operand Lowering::operandOf(const Expr& expr) {
  if (!derives_ && expr.as<Literal>() != nullptr) {
    return {kNoSlot, expr.constant()};
  }
  if (!derives_ && expr.as<Variable>() != nullptr && scope_.gamma == kNoSlot) {
    return lookUp(*expr.as<Variable>());
  }
  const Slot slot = code_.reserve();
  lower(expr, {slot});
  return {slot};
}

Slot Lowering::slotOf(Operand operand) {
  return operand.slot != kNoSlot ? operand.slot : push(operand);
}

Slot Lowering::push(Operand operand) {
  const Slot slot = code_.reserve();
  deliver(operand, {slot});
  return slot;
}

Slot Lowering::evalAll(const Exprs& exprs) {
  const Slot first = code_.top();
  for (const Expr* expr : exprs) {
    lower(*expr, {code_.reserve()});
  }
  return first;
}

std::vector<Slot> Lowering::valuesOf(const Expr& expr, std::size_t count) {
  if (const auto* values = expr.as<Values>(); values != nullptr && !derives_) {
    std::vector<Slot> slots;
    for (const Expr* element : values->elements) {
      slots.push_back(slotOf(*element));
    }
    return slots;
  }
  if (count == 1) {
    return {slotOf(expr)};
  }
  const Slot first = code_.reserve(count);
  lower(expr, {first, count});
  return slotRange(first, count);
}

std::vector<Slot> Lowering::slotRange(Slot first, std::size_t count) {
  std::vector<Slot> slots(count);
  std::iota(slots.begin(), slots.end(), first);
  return slots;
}

Instruction Lowering::overRange(Op op, Slot first, const void* detail) const {
  return {.op = op, .b = first, .c = static_cast<Slot>(code_.top() - first), .detail = detail};
}

Slot Lowering::compute(const Bif& bif, const std::vector<Operand>& operands) {
  const Slot result = code_.reserve();
  const Block block(*this);
  for (const Operand operand : operands) {
    push(operand);
  }
  conclude(overRange(Op::BifRange, result + 1, &bif), {result});
  return result;
}

void Lowering::refuseValueCount(std::size_t count, Target target) {
  compute(kWrongValueCount, {{kNoSlot, Term::count(target.count)}, {kNoSlot, Term::count(count)}});
}

void Lowering::deliver(Operand value, Target target) {
  if (target.count != 1) {
    refuseValueCount(1, target);
  } else if (target.returns() || target.first != value.slot) {
    code_.emit({.op = target.returns() ? Op::Return : Op::Move,
                .a = target.first,
                .c = value.slot,
                .constant = value.constant});
  }
}

void Lowering::conclude(Instruction instruction, Target target) {
  instruction.a = target.returns() || target.count != 1 ? code_.reserve() : target.first;
  code_.emit(instruction);
  deliver({instruction.a}, target);
}

void Lowering::lowerWith(const Binders& binders, const std::vector<Slot>& values, const Expr& body,
                         Target target) {
  const Block block(*this);
  for (std::size_t i = 0; i < binders.size(); ++i) {
    bind(*binders[i], values[i]);
  }
  lower(body, target);
}

void Lowering::leaveBranch(Label end, Target target) {
  if (!target.returns()) {
    code_.emit({.op = Op::Jump}, end);
  }
}

}  // namespace semlab::corerl
