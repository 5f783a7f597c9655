#include "aneris/explore/liveness.hpp"

#include <algorithm>

#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

void forEachVariable(const Term& term, FunctionRef<void(const Binder*)> visit) {
  checkStack();
  if (term.form == Form::Variable) {
    visit(term.variable);
  }
  for (std::size_t index = 0; index < term.arity(); ++index) {
    forEachVariable(term.operand(index), visit);
  }
}

/// A closure that only serves to hold the live captures of its own call.
Value keepOnly(const Value& closure, const std::vector<bool>& captures) {
  if (std::ranges::none_of(captures, std::identity())) {
    return {};
  }
  const auto needed = [&](std::size_t field) { return field == 0 || captures[field - 1]; };
  return std::ranges::all_of(captures, std::identity())
             ? closure
             : Value::compound(Value::Kind::Closure, captures.size() + 1, [&](std::size_t field) {
                 return needed(field) ? closure.fields()[field] : Value();
               });
}

}  // namespace

void Liveness::forgetDeadVariables(Thread& thread) {
  if (thread.finished()) {
    return;
  }
  forget(thread, thread.current);
  for (const Frame caller : thread.callers) {
    forget(thread, caller);
  }
}

void Liveness::forget(Thread& thread, Frame frame) {
  const Needs& needs = needsAt(*frame.at->site);
  Value* slots = thread.stack.data() + frame.base;
  for (std::size_t slot = 0; slot < needs.slots.size(); ++slot) {
    if (!needs.slots[slot]) {
      slots[slot] = slot == kClosureSlot ? keepOnly(slots[slot], needs.captures) : Value();
    }
  }
}

// The operands of the redex lie above its depth and are all live.
const Liveness::Needs& Liveness::needsAt(const Site& redex) {
  const auto [entry, fresh] = needs_.try_emplace(&redex);
  Needs& needs = entry->second;
  if (!fresh) {
    return needs;
  }
  needs = {std::vector<bool>(redex.depth), std::vector<bool>(redex.function->captures.size())};
  const auto needVariablesOf = [&](const Site& site, std::size_t operand) {
    forEachVariable(site.term->operand(operand), [&](const Binder* variable) {
      if (const std::optional<Place> place = site.function->placeOf(variable, site.depth)) {
        (place->captured ? needs.captures : needs.slots)[place->index] = true;
      }
    });
  };
  for (std::size_t operand = 0; operand < redex.term->arity(); ++operand) {
    if (operand < redex.firstEvaluated() || operand >= redex.evaluatedEnd()) {
      needVariablesOf(redex, operand);
    }
  }
  for (const Site* hole = &redex; hole->outer != nullptr; hole = hole->outer) {
    const Site& site = *hole->outer;
    for (std::size_t operand = 0; operand < site.term->arity(); ++operand) {
      if (operand < hole->position || operand >= site.evaluatedEnd()) {
        needVariablesOf(site, operand);
      } else if (operand != hole->position) {
        needs.slots[site.slotOf(operand)] = true;
      }
    }
  }
  return needs;
}

}  // namespace semlab::aneris
