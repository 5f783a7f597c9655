// Rules 3.8, 3.9 and Call-Module.
#include <algorithm>
#include <array>

#include "corerl/semantics/lowering.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

/// Takes module, name and arity.
constexpr Bif kFunToCall{"", [](Process& process, Terms parts) {
                           require(parts[0].isAtom() && parts[1].isAtom());
                           return process.heap.box(Box::External, parts);
                         }};

Op operationFor(const Bif& bif) {
  constexpr auto kOperators = std::to_array<std::pair<std::string_view, Op>>({
      {"erlang:+/2", Op::Add},
      {"erlang:-/2", Op::Subtract},
      {"erlang:*/2", Op::Multiply},
      {"erlang:div/2", Op::Quotient},
      {"erlang:rem/2", Op::Remainder},
  });
  for (const auto& [signature, op] : kOperators) {
    if (signature == bif.signature) {
      return op;
    }
  }
  return Op::Bif;
}

bool hasConstantName(const Call& call) {
  return call.module->constant().isAtom() && call.name->constant().isAtom();
}

FunctionName calledName(const Call& call) {
  return {call.name->constant().asAtom(), static_cast<std::uint32_t>(call.arguments.size())};
}

}  // namespace

const Bif* Lowering::bifOf(const Call& call) const {
  return hasConstantName(call) ? server_.bifFor(call.module->constant().asAtom(), calledName(call))
                               : nullptr;
}

/// 3.8 and Call-Module
void Lowering::ruleCall(const Call& call, Target target) {
  if (const Bif* bif = bifOf(call)) {
    callBif(*bif, call.arguments, target);
    return;
  }
  if (!hasConstantName(call)) {
    const Operand module = operandOf(*call.module);
    const Operand name = operandOf(*call.name);
    const Slot link = code_.reserve();
    evalAll(call.arguments);
    const Slot fun =
        compute(kFunToCall, {module, name, {kNoSlot, Term::count(call.arguments.size())}});
    deliver({fun}, {link});
    code_.releaseTo(fun);
    applyValue(link, target);
    return;
  }
  const Symbol module = call.module->constant().asAtom();
  const Function& callee = server_.remote(module, calledName(call), function_.source->isLibrary);
  if (module.text() == "erlang" && callee.name.text() != "apply" && target.returns()) {
    // It is going to be refused, and the message needs this frame to say where.
    const Slot result = code_.reserve();
    applyToExprs(callee, call.arguments, {result});
    deliver({result}, target);
  } else {
    applyToExprs(callee, call.arguments, target);
  }
}

void Lowering::callBif(const Bif& bif, const Exprs& arguments, Target target) {
  if (arguments.empty() || arguments.size() > 2) {
    conclude(overRange(Op::BifRange, evalAll(arguments), &bif), target);
    return;
  }
  const Slot left = arguments.size() == 2 ? slotOf(*arguments.front()) : kNoSlot;
  const Operand right = operandOf(*arguments.back());
  conclude({.op = operationFor(bif),
            .b = left,
            .c = right.slot,
            .constant = right.constant,
            .detail = &bif},
           target);
}

const Function& Lowering::functionNamed(const FunctionReference& reference) {
  const Module& module = *function_.source;
  return reference.binder != nullptr ? server_.recursive(function_, *reference.binder)
                                     : server_.local(module, *module.find(reference.name));
}

/// 3.9
void Lowering::ruleApply(const Apply& apply, Target target) {
  const auto* reference = apply.function->as<FunctionReference>();
  if (reference == nullptr) {
    const Slot link = evalAll({apply.function});
    evalAll(apply.arguments);
    applyValue(link, target);
    return;
  }
  if (const auto place = gotos_.find(reference->binder); place != gotos_.end()) {
    Slot parameter = place->second.parameters;
    for (const Expr* argument : apply.arguments) {
      lower(*argument, {parameter++});
    }
    code_.emit({.op = Op::Jump}, place->second.label);
    return;
  }
  if (derives_) {
    operandOf(*apply.function);  // The closure is a premise, though the call has no use for it.
  }
  applyToExprs(functionNamed(*reference), apply.arguments, target);
}

void Lowering::applyValue(Slot link, Target target) {
  if (target.returns()) {
    code_.emit(overRange(Op::TailApplyValue, link, nullptr));
  } else {
    conclude(overRange(Op::ApplyValue, link, nullptr), target);
  }
}

void Lowering::applyToExprs(const Function& callee, const Exprs& arguments, Target target) {
  std::vector<Operand> inputs;
  inputs.reserve(arguments.size());
  for (const Expr* argument : arguments) {
    inputs.push_back(operandOf(*argument));
  }
  applyKnown(callee, std::move(inputs), target);
}

void Lowering::applyKnown(const Function& callee, std::vector<Operand> inputs, Target target) {
  for (const Binder* captured : callee.captures) {
    inputs.push_back({slots_.at(captured)});
  }
  if (target.returns()) {
    moveToFrameStart(inputs);
    code_.emit(
        {.op = Op::TailApply, .b = 0, .c = static_cast<Slot>(inputs.size()), .detail = &callee});
    return;
  }
  // The result may take the place of the return address, which saves a word in each frame.
  const bool sharesSlot = target.count == 1 && target.first + 1 == code_.top();
  const Slot link = sharesSlot ? target.first : code_.reserve();
  for (const Operand input : inputs) {
    push(input);
  }
  conclude(overRange(Op::Apply, link, &callee), target);
}

/// Moves all the inputs at once: none is overwritten before it has been read.
void Lowering::moveToFrameStart(const std::vector<Operand>& inputs) {
  code_.reserve(inputs.size());
  const Slot spare = code_.reserve();
  std::vector<std::pair<Slot, Operand>> moves;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (inputs[i].slot != i) {
      moves.emplace_back(static_cast<Slot>(i), inputs[i]);
    }
  }
  const auto isUnread = [&](const auto& move) {
    noteWork(moves.size());
    return std::none_of(moves.begin(), moves.end(),
                        [&](const auto& other) { return other.second.slot == move.first; });
  };
  while (!moves.empty()) {
    auto move = std::find_if(moves.begin(), moves.end(), isUnread);
    if (move == moves.end()) {
      // Only cycles are left, so saving one slot opens one.
      move = moves.begin();
      deliver({move->first}, {spare});
      for (auto& [to, from] : moves) {
        from.slot = from.slot == move->first ? spare : from.slot;
      }
    }
    deliver(move->second, {move->first});
    moves.erase(move);
  }
}

}  // namespace semlab::corerl
