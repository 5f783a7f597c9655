// The rules that take a few lines each. The others are in lowering_case.cpp, lowering_calls.cpp and
// lowering_exceptions.cpp.
#include <fmt/core.h>

#include "corerl/bifs/table.hpp"
#include "corerl/semantics/lowering.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl {
namespace {

constexpr Bif kReceive{"", [](Process&, Terms) -> Term { throw NotSupported{"receive"}; }};

/// Takes its name and arity.
Term refusePrimop(Process& /*process*/, Terms given) {
  const std::string& name = given[0].asAtom().text();
  if (name.starts_with("recv_") || name == "remove_message") {
    throw NotSupported{"receive"};
  }
  throw NotSupported{
      "primop " + name,
      didYouMeanFunction(fmt::format("{}/{}", name, given[1].asCount()), primopNames())};
}

constexpr Bif kUnknownPrimop{"", refusePrimop};

}  // namespace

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
    refuseValueCount(count, target);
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
  } else {
    compute(kUnknownPrimop,
            {{kNoSlot, Term::atom(primop.name)}, {kNoSlot, Term::count(primop.arguments.size())}});
  }
}

void Lowering::ruleReceive(const Receive& /*receive*/, Target /*target*/) { compute(kReceive, {}); }

}  // namespace semlab::corerl
