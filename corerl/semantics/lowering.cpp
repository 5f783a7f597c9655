#include "corerl/semantics/lowering.hpp"

#include <fmt/core.h>

#include <numeric>

#include "common/system/threads.hpp"
#include "corerl/bifs/table.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl {
namespace {

/// Takes the numbers of values wanted and given.
constexpr Bif kWrongValueCount{"", [](Process&, Terms counts) -> Term {
                                 throw Stuck{RuleName::Values,
                                             counted(counts[0].asCount(), "value"),
                                             fmt::format("this gives {}", counts[1].asCount())};
                               }};

/// Takes the name of what is not supported, as an atom.
constexpr Bif kRefuse{
    "", [](Process&, Terms name) -> Term { throw NotSupported{name[0].asAtom().text()}; }};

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

void Lowering::deliver(Operand value, Target target) {
  if (target.count != 1) {
    compute(kWrongValueCount, {{kNoSlot, Term::count(target.count)}, {kNoSlot, Term::count(1)}});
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

/// 3.1
void Lowering::ruleLiteral(const Literal& literal, Target target) {
  deliver({kNoSlot, literal.value}, target);
}

/// 3.2
void Lowering::ruleVar(const Variable& variable, Target target) {
  deliver(lookUp(variable), target);
}

/// 3.3
void Lowering::ruleFunSig(const FunctionReference& reference, Target target) {
  makeClosure(functionNamed(reference), target);
}

/// 3.4
void Lowering::ruleFun(const Fun& /*fun*/, Target target) {
  makeClosure(server_.anonymous(function_, *code_.expr), target);
}

void Lowering::makeClosure(const Function& callee, Target target) {
  const Slot first = code_.top();
  for (const Binder* captured : callee.captures) {
    push({slots_.at(captured)});
  }
  conclude(overRange(Op::Closure, first, &callee), target);
}

/// 3.5
void Lowering::ruleTuple(const Tuple& tuple, Target target) {
  conclude(overRange(Op::Tuple, evalAll(tuple.elements), nullptr), target);
}

/// 3.6, tail first as on the BEAM.
void Lowering::ruleList(const Cons& cons, Target target) {
  const Operand tail = operandOf(*cons.tail);
  conclude({.op = Op::Cons, .b = slotOf(*cons.head), .c = tail.slot, .constant = tail.constant},
           target);
}

// Rule 3.7 is in lowering_case.cpp, and rules 3.8 and 3.9 are in lowering_calls.cpp.

/// 3.10
void Lowering::ruleLet(const Let& let, Target target) {
  lowerWith(let.variables, valuesOf(*let.value, let.variables.size()), *let.body, target);
}

/// 3.11. Nothing is built: a closure is made only where a function is used as a value.
void Lowering::ruleLetrec(const Letrec& letrec, Target target) {
  if (letrec.isJump) {
    lowerGoto(letrec, target);
    return;
  }
  for (const Definition& definition : letrec.definitions) {
    bind(*definition.binder, kNoSlot);
  }
  lower(*letrec.body, target);
}

void Lowering::lowerGoto(const Letrec& letrec, Target target) {
  const Definition& definition = letrec.definitions.front();
  const Fun& fun = *definition.fun->as<Fun>();
  const Goto place{code_.newLabel(), code_.reserve(fun.parameters.size())};
  const Label end = code_.newLabel();
  gotos_.emplace(definition.binder, place);
  lower(*letrec.body, target);
  leaveBranch(end, target);
  code_.place(place.label);
  lowerWith(fun.parameters, slotRange(place.parameters, fun.parameters.size()), *fun.body, target);
  code_.place(end);
}

/// 3.12 and Map-Update
void Lowering::ruleMap(const Map& map, Target target) {
  const Slot first = map.base != nullptr ? evalAll({map.base}) : push({kNoSlot, emptyMap()});
  for (const Map::Pair& pair : map.pairs) {
    evalAll({pair.key, pair.value});
  }
  conclude(overRange(Op::Map, first, &map), target);
}

/// Values
void Lowering::ruleValues(const Values& values, Target target) {
  const std::size_t count = values.elements.size();
  if (count == target.count) {
    for (std::size_t i = 0; i < count; ++i) {
      lower(*values.elements[i], count == 1 ? target : Target{static_cast<Slot>(target.first + i)});
    }
  } else if (target.isDiscarded) {
    ruleTuple(Tuple{values.elements}, target);
  } else {
    compute(kWrongValueCount,
            {{kNoSlot, Term::count(target.count)}, {kNoSlot, Term::count(count)}});
  }
}

/// Do
void Lowering::ruleDo(const Sequence& sequence, Target target) {
  const Slot unused = code_.reserve();
  lower(*sequence.first, {unused, 1, true});
  code_.releaseTo(unused);
  lower(*sequence.second, target);
}

/// Binary
void Lowering::ruleBinary(const Binary& binary, Target target) {
  const Slot first = code_.top();
  for (const Binary::Segment& segment : binary.segments) {
    evalAll({segment.value});
    if (segment.size->as<Literal>() == nullptr) {
      evalAll({segment.size});
    }
  }
  conclude(overRange(Op::Binary, first, &binary), target);
}

/// Primop
void Lowering::rulePrimop(const Primop& primop, Target target) {
  if (const Bif* bif = findPrimop(primop.name.text(), primop.arguments.size())) {
    callBif(*bif, primop.arguments, target);
    return;
  }
  const std::string& name = primop.name.text();
  const bool receives = name.starts_with("recv_") || name == "remove_message";
  const std::string feature = receives ? "receive" : "primop " + name;
  compute(kRefuse, {{kNoSlot, Term::atom(feature)}});
}

void Lowering::ruleReceive(const Receive& /*receive*/, Target /*target*/) {
  compute(kRefuse, {{kNoSlot, Term::atom("receive")}});
}

}  // namespace semlab::corerl
