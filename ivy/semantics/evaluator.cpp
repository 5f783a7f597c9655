#include "ivy/semantics/evaluator.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/system/threads.hpp"
#include "ivy/semantics/landmarks.hpp"
#include "ivy/semantics/tracer.hpp"

namespace semlab::ivy {
namespace {

Value truthValue(bool holds) { return holds ? 1 : 0; }

/// Gives a variable another value while it lives.
template <class T>
class Override {
 public:
  Override(T& place, T value) : place_(place), before_(std::exchange(place, value)) {}
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;
  ~Override() { place_ = before_; }

 private:
  T& place_;
  T before_;
};

}  // namespace

Evaluator::Evaluator(const Universe& universe, Budget& budget)
    : store(universe),
      bindings(universe.core().variables.size()),
      universe_(universe),
      budget_(&budget) {}

void Evaluator::halt(Outcome outcome, const Term& culprit) {
  if (outcome_ == Outcome::Running) {
    outcome_ = outcome;
    culprit_ = &culprit;
  }
}

Value Evaluator::evaluate(const Term& term) {
  Untraced nobody;
  return evaluate(term, nobody);
}

template <class Watcher>
Value Evaluator::evaluate(const Term& term, Watcher& watcher) {
  switch (term.kind) {
    case Kind::Literal: return term.value;
    case Kind::Variable: return bindings[term.id];
    case Kind::TestBits: return truthValue(testBits(term));
    case Kind::Apply:
      return core().functions[term.id].role == Function::Role::Defined ? unfold(term, watcher)
                                                                       : read(term, watcher);
    case Kind::Field: return field(term, watcher);
    case Kind::Not: return negation(term, watcher);
    case Kind::And:
    case Kind::Or:
      return junction(
          truthValue(term.kind == Kind::And), term.size(),
          [&](std::uint64_t index) -> const Term& { return term[index]; }, watcher);
    case Kind::Forall:
    case Kind::Exists: return quantifier(term, watcher);
    case Kind::Implies: return implication(term, watcher);
    case Kind::Conditional: return conditional(term, watcher);
    case Kind::Choice: {
      const Value chosen = nonDet(term.type);
      watcher.reduce(RuleName::NonDet, chosen);
      return chosen;
    }
    default: return binary(term, watcher);
  }
}

// EVAL
template <class Watcher>
Value Evaluator::operand(const Term& term, std::size_t index, Watcher& watcher) {
  watcher.enter(index);
  const Value value = evaluate(term[index], watcher);
  watcher.leave();
  return value;
}

template <class Watcher>
Cell Evaluator::locate(const Term& term, Watcher& watcher) {
  Cell cell{term.id, 0};
  for (std::size_t index = term.kind == Kind::Field ? 1 : 0; index < term.size(); ++index) {
    const Domain& domain = universe_.domain(term[index].type);
    std::uint64_t position = domain.positionOf(operand(term, index, watcher));
    if (position >= domain.size) [[unlikely]] {
      halt(Outcome::OutOfRange, term[index]);
      position = 0;
    }
    cell.index = cell.index * domain.size + position;
  }
  return cell;
}

Value Evaluator::load(Cell cell) {
  if (store.has(cell)) [[likely]] {
    return store.get(cell);
  }
  const Domain& range = universe_.rangeOf(cell);
  if (outcome_ != Outcome::Running) {
    return range.low;
  }
  if (chooser == nullptr) {
    outcome_ = Outcome::Undecided;
    wanted_ = cell;
    return range.low;
  }
  const auto describe = [&](std::uint64_t position) {
    return fmt::format("{} is {}", universe_.show(cell),
                       universe_.show(core().functions[cell.function].range, range.at(position)));
  };
  const Value value =
      range.at(chooser->choose({"a value that was never assigned", range.size, describe}));
  store.set(cell, value);
  // The cell has had this value all along, so undoing an action must not take it away.
  for (Store& earlier : snapshots_) {
    if (!earlier.has(cell)) {
      earlier.set(cell, value);
    }
  }
  return value;
}

// READ, READ-ANY
template <class Watcher>
Value Evaluator::read(const Term& term, Watcher& watcher) {
  const Cell cell = locate(term, watcher);
  if (store.has(cell)) {
    watcher.reduce(RuleName::Read, store.get(cell));
    return store.get(cell);
  }
  const Value chosen = load(cell);
  watcher.readAny(cell, chosen);
  return chosen;
}

// UNFOLD
template <class Watcher>
Value Evaluator::unfold(const Term& term, Watcher& watcher) {
  for (std::size_t index = 0; index < term.size(); ++index) {
    pending_.push_back(operand(term, index, watcher));
  }
  const Function& defined = core().functions[term.id];
  for (std::size_t index = term.size(); index-- > 0; pending_.pop_back()) {
    bindings[defined.parameters[index]] = pending_.back();
  }
  budget_->tick();
  checkStack();
  if (!watcher.skims()) {
    watcher.unfold();
    return evaluate(defined.definition, watcher);
  }
  const bool isOutermost = !isUnfolding_;
  const Override unfolding(isUnfolding_, true);
  const Value value = valueOfDefinition(term.id, isOutermost);
  watcher.reduce(RuleName::Unfold, value);
  return value;
}

// FIELD
template <class Watcher>
Value Evaluator::field(const Term& term, Watcher& watcher) {
  const Value whole = operand(term, 0, watcher);
  const Value part = universe_.fieldOf(whole, locate(term, watcher));
  watcher.reduce(RuleName::Field, part);
  return part;
}

// NEG, T-LIT, F-LIT
template <class Watcher>
Value Evaluator::negation(const Term& term, Watcher& watcher) {
  const Term& inner = term[0];
  if (inner.kind != Kind::Apply || core().functions[inner.id].role == Function::Role::Defined) {
    const Value value = operand(term, 0, watcher);
    watcher.reduce(value != 0 ? RuleName::TLit : RuleName::FLit, 1 - value);
    return 1 - value;
  }
  watcher.enter(0);
  const Cell cell = locate(inner, watcher);
  const bool stored = store.has(cell);
  const Value value = load(cell);
  if (!stored) {
    watcher.readAny(cell, value);
  }
  watcher.leave();
  watcher.reduce(stored ? RuleName::Neg : value != 0 ? RuleName::TLit : RuleName::FLit, 1 - value);
  return 1 - value;
}

// BOOL-BINOP and SHORT-CIRCUIT along a chain of ∧ (whose unit is 1) or ∨. The watcher's copy
// shrinks from the left, so the operand in hand is always its first or second.
template <class Watcher>
Value Evaluator::junction(Value unit, std::uint64_t count, const auto& operandAt,
                          Watcher& watcher) {
  Value result = unit;
  for (std::uint64_t index = 0; index < count; ++index) {
    if (result != unit && !strict) {
      watcher.reduce(RuleName::ShortCircuit, result);
      break;
    }
    const Term& next = operandAt(index);
    if (count > 1) {
      watcher.enter(index == 0 ? 0 : 1);
    }
    const Value value =
        next.kind == Kind::TestBits ? truthValue(testBits(next)) : evaluate(next, watcher);
    result = result == unit ? value : result;
    if (count > 1) {
      watcher.leave();
    }
    if (index > 0) {
      watcher.combine(result);
    }
  }
  return result;
}

// FORALL-INST, EXISTS-INST
template <class Watcher>
Value Evaluator::quantifier(const Term& term, Watcher& watcher) {
  const RuleName name = term.kind == Kind::Forall ? RuleName::ForallInst : RuleName::ExistsInst;
  // The same binder may be open further out, in another copy of an unfolded definition.
  const Override<Value> binding(bindings[term.id], 0);
  if (domainOf(term).size >= kHugeDomain && watcher.skims()) [[unlikely]] {
    const Value value = valueOfHugeQuantifier(term);
    watcher.reduce(name, value);
    return value;
  }
  watcher.instantiate(name);
  return instances(term, watcher);
}

template <class Watcher>
Value Evaluator::instances(const Term& term, Watcher& watcher) {
  const Domain& domain = domainOf(term);
  if (innermost_ == nullptr) {
    instancesAhead_.restart();
  }
  OpenQuantifier open{&term, instancesAhead_.done(), innermost_};
  const Override<const OpenQuantifier*> inside(innermost_, &open);
  const auto instance = [&](std::uint64_t position) -> const Term& {
    budget_->tick();
    bindings[term.id] = domain.at(position);
    if (instancesAhead_.isDue()) [[unlikely]] {
      foreseeInstances();
    }
    return term[0];
  };
  return junction(truthValue(term.kind == Kind::Forall), domain.size, instance, watcher);
}

// BOOL-BINOP, SHORT-CIRCUIT
template <class Watcher>
Value Evaluator::implication(const Term& term, Watcher& watcher) {
  const Value premise = operand(term, 0, watcher);
  if (premise == 0 && !strict) {
    watcher.reduce(RuleName::ShortCircuit, 1);
    return 1;
  }
  const Value result = truthValue(operand(term, 1, watcher) >= premise);
  watcher.reduce(RuleName::BoolBinop, result);
  return result;
}

// COND-T, COND-F
template <class Watcher>
Value Evaluator::conditional(const Term& term, Watcher& watcher) {
  const Value first = strict ? operand(term, 0, watcher) : 0;
  const bool holds = operand(term, 1, watcher) != 0;
  const Value second = strict ? operand(term, 2, watcher) : 0;
  watcher.select(holds ? RuleName::CondT : RuleName::CondF, holds ? 0 : 2);
  if (strict) {
    return holds ? first : second;
  }
  return evaluate(term[holds ? 0 : 2], watcher);
}

// BOOL-BINOP for ⇔, EQUAL, ARITH
template <class Watcher>
Value Evaluator::binary(const Term& term, Watcher& watcher) {
  const Value left = operand(term, 0, watcher);
  const Value right = operand(term, 1, watcher);
  const bool calculates = term.isArithmetic();
  const Value result = calculates ? arithmetic(term, left, right) : truthValue(left == right);
  watcher.reduce(calculates               ? RuleName::Arith
                 : term.kind == Kind::Iff ? RuleName::BoolBinop
                                          : RuleName::Equal,
                 result);
  return result;
}

// NON-DET
Value Evaluator::nonDet(TypeId type) {
  const Domain& domain = universe_.domain(type);
  const auto describe = [&](std::uint64_t position) {
    return universe_.show(type, domain.at(position));
  };
  return domain.at(chooser->choose({"the value of `*`", domain.size, describe}));
}

template Value Evaluator::evaluate(const Term&, Untraced&);
template Value Evaluator::evaluate(const Term&, Tracer&);
template Value Evaluator::instances(const Term&, Untraced&);
template Value Evaluator::operand(const Term&, std::size_t, Untraced&);
template Value Evaluator::operand(const Term&, std::size_t, Tracer&);
template Cell Evaluator::locate(const Term&, Untraced&);
template Cell Evaluator::locate(const Term&, Tracer&);

}  // namespace semlab::ivy
