#include "corerl/semantics/assembler.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

bool readsRange(Op op) {
  return op == Op::Closure || op == Op::Tuple || op == Op::Map || op == Op::Binary ||
         op == Op::BifRange || op == Op::Leave || (op >= Op::Function && op <= Op::Spread);
}

bool fallsThrough(Op op) { return op != Op::Jump && (op < Op::TailApply || op > Op::Return); }

std::uint64_t slotBit(std::size_t slot) { return slot < 64 ? std::uint64_t{1} << slot : 0; }

std::uint64_t slotsRead(const Instruction& instruction) {
  if (!readsRange(instruction.op)) {
    return slotBit(instruction.b) | slotBit(instruction.c);
  }
  // From the first slot up to the last, or up to 63 since slotBit gives 0 beyond.
  return slotBit(std::size_t{instruction.b} + instruction.c) - slotBit(instruction.b);
}

}  // namespace

Assembler::Assembler(Routine& routine, const Function& function, std::size_t inputs)
    : routine_(routine), function_(function) {
  emit({.op = Op::Function, .b = reserve(inputs), .c = static_cast<Slot>(inputs)});
}

Assembler::Label Assembler::newLabel() {
  positions_.push_back(0);
  return positions_.size() - 1;
}

void Assembler::place(Label label) { positions_[label] = routine_.instructions.size(); }

void Assembler::emit(const Instruction& instruction, Label jump) {
  noteWork(sizeof(Instruction) / sizeof(Word));
  routine_.instructions.push_back(instruction);
  routine_.sites.push_back({&function_, expr});
  exits_.push_back({jump, handler});
}

void Assembler::emitSelect(Slot subject, std::vector<std::pair<Term, Label>> cases,
                           Label otherwise) {
  selects_.push_back(std::move(cases));
  emit({.op = Op::Select, .b = subject, .detail = &routine_.tables.emplace_back()}, otherwise);
}

Slot Assembler::reserve(std::size_t count) {
  if (top_ + count >= kNoSlot) {
    limitReached(expr != nullptr ? function_.source->placeOf(*expr) : Span{},
                 "a function may hold at most 65534 values at a time");
  }
  const Slot first = std::exchange(top_, static_cast<Slot>(top_ + count));
  frameSize_ = std::max(frameSize_, top_);
  return first;
}

const Instruction* Assembler::at(Label label) const {
  return label == kNoLabel ? nullptr : &routine_.instructions[positions_[label]];
}

// Writes are ignored: at worst a dead value stays until its slot is used again.
void Assembler::findLiveSlots() {
  std::vector<std::uint64_t> liveBefore(exits_.size() + 1);
  const auto liveAt = [&](Label label) {
    return label == kNoLabel ? 0 : liveBefore[positions_[label]];
  };
  for (std::size_t i = exits_.size(); i-- > 0;) {
    const Instruction& instruction = routine_.instructions[i];
    const std::uint64_t liveAfter = (fallsThrough(instruction.op) ? liveBefore[i + 1] : 0) |
                                    liveAt(exits_[i].jump) | liveAt(exits_[i].handler);
    routine_.sites[i].liveSlots |= liveAfter;
    liveBefore[i] = liveAfter | slotsRead(instruction);
  }
}

const Instruction* Assembler::finish(bool keepAllSlots) {
  emit({.op = Op::Halt});  // Never reached; a label at the very end needs something to point at.
  routine_.instructions.front().a = frameSize_;
  for (std::size_t i = 0; i < exits_.size(); ++i) {
    routine_.instructions[i].jump = at(exits_[i].jump);
    routine_.instructions[i].site = &routine_.sites[i];
    routine_.sites[i].handler = at(exits_[i].handler);
    routine_.sites[i].liveSlots = keepAllSlots ? UINT64_MAX : 0;
  }
  for (std::size_t i = 0; i < selects_.size(); ++i) {
    for (const auto& [constant, label] : selects_[i]) {
      routine_.tables[i].try_emplace(constant.bits(), at(label));
    }
  }
  findLiveSlots();
  return routine_.instructions.data();
}

}  // namespace semlab::corerl
