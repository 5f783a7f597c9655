#include <fmt/core.h>

#include <algorithm>

#include "strata/operators/operator.hpp"
#include "strata/semantics/value.hpp"

namespace semlab::strata {
namespace {

constexpr std::size_t kLongestSequence = std::size_t{1} << 22U;

bool indexInside(const Operands& x) {
  return x.integer(1) >= 0 && x.integer(1) < sequenceLength(x[0]);
}

/// The second operand, cut to the length of the first.
std::size_t cutPoint(const Operands& x) {
  return std::clamp(x.integer(1), Integer(0), Integer(sequenceLength(x[0]))).small();
}

Term emptySequence(const Operands& x) { return sequenceOf(Type::sequence(x.typeArguments[0]), {}); }
Term lengthOf(const Operands& x) { return term::integer(sequenceLength(x[0])); }
Term addElement(const Operands& x) { return sequenceAppend(x[0], {x[1]}); }
Term elementAt(const Operands& x) {
  return indexInside(x) ? sequenceAt(x[0], x.integer(1).small()) : Term();
}
Term replaceElement(const Operands& x) {
  return indexInside(x) ? sequenceUpdate(x[0], x.integer(1).small(), x[2]) : x[0];
}

Term appendSequences(const Operands& x) {
  if (sequenceLength(x[0]) + sequenceLength(x[1]) > kLongestSequence) {
    limitReached({}, fmt::format("a sequence grew beyond {} elements", kLongestSequence));
  }
  x.budget.spend(static_cast<std::int64_t>(sequenceLength(x[1])));
  x.budget.poll();
  return sequenceAppend(x[0], sequenceElements(x[1]));
}

Term slice(const Operands& x, std::size_t first, std::size_t last) {
  x.budget.spend(static_cast<std::int64_t>(sequenceLength(x[0]) - (last - first)));
  return sequenceSlice(x[0], first, last);
}

Term takeElements(const Operands& x) { return slice(x, 0, cutPoint(x)); }

/// Like `seq.extract`, it gives nothing from a negative position.
Term dropElements(const Operands& x) {
  const std::size_t length = sequenceLength(x[0]);
  return slice(x, x.integer(1) < 0 ? length : cutPoint(x), length);
}

Term containsElement(const Operands& x) {
  x.budget.spend(static_cast<std::int64_t>(sequenceLength(x[0])));
  Term result = term::boolean(false);
  for (const Term& element : sequenceElements(x[0])) {
    const std::optional<bool> same = equal(element, x[1]);
    if (same == true) {
      return term::boolean(true);
    }
    result = same ? result : Term();
  }
  return result;
}

}  // namespace

// clang-format off
std::vector<Operator> collectionOperators() {
  using enum Shape;
  using X = const Operands&;
  const Requirement index{.indexBound = "int.lt"};
  const Requirement cut{.indexBound = "int.le"};
  return {
    {"mapConst", {B, MapAB},           nullptr, "((as const sort) a)"},
    {"select",   {MapAB, A, B},        [](X x) { return mapSelect(x[0], x[1]); },       "select", {}, true},
    {"update",   {MapAB, A, B, MapAB}, [](X x) { return mapUpdate(x[0], x[1], x[2]); }, "store",  {}, true},

    {"Sequence.empty",    {SequenceA},                       emptySequence,   "(as seq.empty sort)"},
    {"Sequence.length",   {SequenceA, Int},                  lengthOf,        "seq.len"},
    {"Sequence.build",    {SequenceA, A, SequenceA},         addElement,      "(seq.++ a (seq.unit b))"},
    {"Sequence.append",   {SequenceA, SequenceA, SequenceA}, appendSequences, "seq.++"},
    {"Sequence.contains", {SequenceA, A, Bool},              containsElement, "(seq.contains a (seq.unit b))"},
    {"Sequence.select",   {SequenceA, Int, A},               elementAt,       "seq.nth", index, false, {}, true},
    {"Sequence.select!",  {SequenceA, Int, A},               elementAt,       "seq.nth", {},    false, {}, true},
    {"Sequence.take",     {SequenceA, Int, SequenceA},       takeElements,    "(seq.extract a 0 b)", cut},
    {"Sequence.drop",     {SequenceA, Int, SequenceA},       dropElements,    "(seq.extract a b (seq.len a))", cut},
    {"Sequence.update",   {SequenceA, Int, A, SequenceA},    replaceElement,
     "(ite (and (<= 0 b) (< b (seq.len a)))"
     " (seq.++ (seq.extract a 0 b) (seq.unit c) (seq.extract a (+ b 1) (seq.len a))) a)", index},
  };
}
// clang-format on

}  // namespace semlab::strata
