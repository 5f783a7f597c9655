#include "aneris/explore/liveness.hpp"

#include <algorithm>

namespace semlab::aneris {
namespace {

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

Accesses::Accesses(const Function& function)
    : code_(function.instructions),
      slots_(function.frameSize),
      captures_(function.captures.size()) {
  guards_.reserve(code_.size());
  for (std::uint32_t at = 0, guard = kNowhere; at < code_.size(); ++at) {
    while (guard != kNowhere && at >= guard + code_[guard].index) {
      guard = guards_[guard];
    }
    guards_.push_back(guard);
    guard = code_[at].op == Op::Branch || code_[at].op == Op::Case ? at : guard;
    note(code_[at], at);
  }
}

void Accesses::note(const Instruction& instruction, std::uint32_t at) {
  switch (instruction.op) {
    case Op::Local: slots_[instruction.index].push_back({at}); break;
    case Op::Captured: captures_[instruction.index].push_back({at}); break;
    case Op::Rebind:
    case Op::Unbind: slots_[instruction.index].push_back({at, false}); break;
    default: break;
  }
  // A closure, a thread or a node that is made here takes its free variables along.
  if (instruction.constant.is(Value::Kind::Closure)) {
    for (const Place place : instruction.constant.function().captures) {
      (place.captured ? captures_ : slots_)[place.index].push_back({at});
    }
  }
  if (const Site* site = instruction.site) {
    for (std::size_t operand = site->firstEvaluated(); operand < site->evaluatedEnd(); ++operand) {
      slots_[site->slotOf(operand)].push_back({at});
    }
  }
}

// The operands of the redex lie above its depth and are all live.
Needs Accesses::needsAt(const Instruction& redex) const {
  const auto at = static_cast<std::uint32_t>(&redex - code_.data());
  const std::vector<Gap> gaps = gapsAfter(at);
  Needs needs;
  for (std::uint32_t slot = 0; slot < redex.site->depth; ++slot) {
    needs.slots.push_back(isReadNext(slots_[slot], at, gaps));
  }
  for (const std::vector<Access>& capture : captures_) {
    needs.captures.push_back(isReadNext(capture, at, gaps));
  }
  return needs;
}

std::vector<Accesses::Gap> Accesses::gapsAfter(std::uint32_t at) const {
  std::vector<Gap> gaps;
  for (std::uint32_t guard = guards_[at]; guard != kNowhere; guard = guards_[guard]) {
    const std::uint32_t last = guard + code_[guard].index - 1;
    if (code_[last].op != Op::Jump) {
      gaps.push_back({last + 1, kNowhere});  // The arm ends the call.
      break;
    }
    gaps.push_back({last + 1, last + code_[last].index});
  }
  return gaps;
}

// A slot is given to another variable only after the last read in the order of the code, so the
// first access that can still come decides for all paths.
bool Accesses::isReadNext(const std::vector<Access>& accesses, std::uint32_t from,
                          const std::vector<Gap>& gaps) {
  for (;;) {
    const auto next = std::ranges::lower_bound(accesses, from, {}, &Access::at);
    if (next == accesses.end()) {
      return false;
    }
    const auto gap = std::ranges::upper_bound(gaps, next->at, {}, &Gap::end);
    if (gap == gaps.end() || next->at < gap->begin) {
      return next->reads;
    }
    from = gap->end;
  }
}

void Liveness::forgetDeadVariables(Thread& thread) {
  thread.forEachFrame([&](Frame frame) {
    const Needs& needs = needsAt(*frame.at);
    Value* slots = &thread.stack[frame.base];
    for (std::size_t slot = 0; slot < needs.slots.size(); ++slot) {
      if (!needs.slots[slot]) {
        slots[slot] = slot == kClosureSlot ? keepOnly(slots[slot], needs.captures) : Value();
      }
    }
  });
}

const Needs& Liveness::needsAt(const Instruction& redex) {
  if (const auto known = needs_.find(&redex); known != needs_.end()) {
    return known->second;
  }
  const Function& function = *redex.site->function;
  const Accesses& accesses = accesses_.try_emplace(&function, function).first->second;
  return needs_.emplace(&redex, accesses.needsAt(redex)).first->second;
}

}  // namespace semlab::aneris
