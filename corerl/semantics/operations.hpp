#pragma once

#include <functional>

#include "corerl/semantics/stack.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/order.hpp"

// The instructions that need only their frame and the heap. Each gives the next instruction.
namespace semlab::corerl::operations {

using Next = const Instruction*;

[[gnu::always_inline]] inline Term rightOperand(const Instruction* at, const Term* frame) {
  return *(at->c == kNoSlot ? &at->constant : frame + at->c);
}

[[gnu::always_inline]] inline Terms range(const Instruction* at, const Term* frame) {
  return {frame + at->b, at->c};
}

[[gnu::always_inline]] inline Next give(const Instruction* at, Term* frame, Term value) {
  frame[at->a] = value;
  return at + 1;
}

[[gnu::always_inline]] inline Next test(const Instruction* at, bool passes) {
  return passes ? at + 1 : at->jump;
}

[[gnu::always_inline]] inline Next matchCons(const Instruction* at, Term* frame) {
  const Term list = frame[at->b];
  if (!list.isCons()) {
    return at->jump;
  }
  frame[at->a + 1] = list.tail();
  return give(at, frame, list.head());
}

/// Compares the operands in term order.
template <class Relation>
[[gnu::always_inline]] inline Next compare(const Instruction* at, const Term* frame,
                                           Relation holds) {
  const Term a = frame[at->b];
  const Term b = rightOperand(at, frame);
  if (Term::fromBits(a.bits() | b.bits()).isSmall()) [[likely]] {
    return test(at,
                holds(static_cast<std::int64_t>(a.bits()), static_cast<std::int64_t>(b.bits())));
  }
  return test(at, holds(compareTerms(a, b), 0));
}

inline Next matchKey(const Instruction* at, Term* frame) {
  frame[at->a] = mapFind(frame[at->b], rightOperand(at, frame));
  return test(at, !frame[at->a].isNone());
}

inline Next matchBits(const Instruction* at, Term* frame) {
  frame[at->a] = frame[at->b];
  frame[at->a + 1] = Term::count(0);
  return test(at, frame[at->b].isBitstring());
}

inline Next matchSegment(Heap& heap, const Instruction* at, Term* frame) {
  std::size_t position = frame[at->b + 1].asCount();
  frame[at->a] =
      readSegment(heap, frame[at->b], position, at->get<SegmentType>(), rightOperand(at, frame));
  frame[at->b + 1] = Term::count(position);
  return test(at, !frame[at->a].isNone());
}

inline Next matchEnd(const Instruction* at, const Term* frame) {
  return test(at, frame[at->b + 1].asCount() == bitsOf(frame[at->b]).size);
}

inline Next select(const Instruction* at, const Term* frame) {
  const auto& table = at->get<JumpTable>();
  const auto found = table.find(frame[at->b].bits());
  return found != table.end() ? found->second : at->jump;
}

// The operators on the words of two small integers, whose tag is zero. Each fails if the result is
// not a small integer too.

inline bool addSmall(std::int64_t a, std::int64_t b, std::int64_t& result) {
  return !__builtin_add_overflow(a, b, &result);
}

inline bool subtractSmall(std::int64_t a, std::int64_t b, std::int64_t& result) {
  return !__builtin_sub_overflow(a, b, &result);
}

inline bool multiplySmall(std::int64_t a, std::int64_t b, std::int64_t& result) {
  return !__builtin_mul_overflow(a >> 2, b, &result);
}

inline bool quotientSmall(std::int64_t a, std::int64_t b, std::int64_t& result) {
  return b != 0 && !__builtin_mul_overflow(a / b, 4, &result);
}

inline bool remainderSmall(std::int64_t a, std::int64_t b, std::int64_t& result) {
  result = b != 0 ? a % b : 0;
  return b != 0;
}

/// 3.12 and Map-Update. `parts` are the base, then keys and values.
Term buildMap(Heap& heap, const Map& map, Terms parts);

/// Binary. `parts` are the value of each segment, each followed by its size if that is no literal.
Term buildBinary(Heap& heap, const Binary& binary, Terms parts);

}  // namespace semlab::corerl::operations
