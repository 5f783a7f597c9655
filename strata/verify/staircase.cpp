#include "strata/verify/staircase.hpp"

#include <algorithm>

#include "strata/solver/comparisons.hpp"

namespace semlab::strata {
namespace {

/// A condition can build on all those before it.
constexpr std::size_t kMostPartsOfGuard = 32;

Staircase truthValue(bool truth) { return Staircase(Interval::exactly(truth ? 1 : 0)); }

std::optional<Guard> comparisonIn(const Term& condition) {
  const std::optional<Interval> difference = differenceIn({condition});
  if (!difference) {
    return std::nullopt;
  }
  const std::span<const Term> sides = std::span(condition->parts).last(2);
  const bool numeralFirst = sides[0].is(Form::Constant);
  const Term& numeral = sides[numeralFirst ? 0 : 1];
  if (!numeral.is(Form::Constant) || !numeral->type.is(TypeKind::Int)) {
    return std::nullopt;
  }
  const Interval range =
      Interval::exactly(numeral.as<Integer>()) + (*difference * (numeralFirst ? -1 : 1));
  return Guard{sides[numeralFirst ? 1 : 0], Staircase::indicator(range)};
}

std::optional<Guard> guardIn(const Term& written, std::size_t& parts) {
  const Term& condition = spelledOut(written);
  const bool negates = isCallOf(condition, "!");
  const bool conjoins = isCallOf(condition, "&&");
  if (!negates && !conjoins && !isCallOf(condition, "||")) {
    return comparisonIn(condition);
  }
  const auto first = ++parts <= kMostPartsOfGuard ? guardIn(condition[1], parts) : std::nullopt;
  if (!first) {
    return std::nullopt;
  }
  if (negates) {
    return Guard{first->subject,
                 Staircase::choice(first->truth, truthValue(false), truthValue(true))};
  }
  const std::optional<Guard> second = guardIn(condition[2], parts);
  if (!second || !identical(first->subject, second->subject)) {
    return std::nullopt;
  }
  return Guard{first->subject,
               conjoins ? Staircase::choice(first->truth, second->truth, truthValue(false))
                        : Staircase::choice(first->truth, truthValue(true), second->truth)};
}

/// From an argument on, a height.
struct Tread {
  Integer from;
  Integer height;
};

/// Writes the height of some treads at an argument as a term.
class TreadWriter {
 public:
  TreadWriter(const std::vector<Tread>& treads, const Term& argument, const Factory& factory)
      : treads_(treads), argument_(argument), factory_(factory) {}

  /// A binary search, in which Z3 reaches each tread after few decisions.
  Term heightAmong(std::size_t first, std::size_t end) const {
    if (end - first == 1) {
      return term::integer(treads_[first].height);
    }
    if (riseEvenly(first, end)) {
      return slopeFrom(first);
    }
    const std::size_t middle = (first + end) / 2;
    return term::conditional(with("int.lt", argument_, treads_[middle].from),
                             heightAmong(first, middle), heightAmong(middle, end));
  }

 private:
  Integer widthOf(std::size_t tread) const { return treads_[tread + 1].from - treads_[tread].from; }
  Integer riseAfter(std::size_t tread) const {
    return treads_[tread + 1].height - treads_[tread].height;
  }

  bool riseEvenly(std::size_t first, std::size_t end) const {
    bool even = first > 0 && end < treads_.size();  // The outermost have no width.
    for (std::size_t tread = first + 1; even && tread < end; ++tread) {
      even = widthOf(tread) == widthOf(first) && riseAfter(tread - 1) == riseAfter(first);
    }
    return even;
  }

  Term slopeFrom(std::size_t first) const {
    const Term distance = with("int.sub", argument_, treads_[first].from);
    const Term climbed = widthOf(first) == 1 ? distance : with("int.div", distance, widthOf(first));
    return with("int.add", with("int.mul", climbed, riseAfter(first)), treads_[first].height);
  }

  Term with(std::string_view operation, const Term& left, const Integer& right) const {
    return factory_.call(operation, {left, term::integer(right)});
  }

  const std::vector<Tread>& treads_;
  const Term& argument_;
  const Factory& factory_;
};

}  // namespace

Staircase Staircase::indicator(const Interval& range) {
  Staircase result = truthValue(!range.least);
  if (range.least) {
    result.stairs_.push_back({range.least, Interval::exactly(1)});
  }
  if (range.most) {
    result.stairs_.push_back({*range.most + 1, Interval::exactly(0)});
  }
  return result;
}

/// By halves, so that a stair is copied only a logarithmic number of times.
Staircase Staircase::sumOf(std::span<const Staircase> terms) {
  if (terms.size() <= 1) {
    return terms.empty() ? Staircase() : terms.front();
  }
  return sumOf(terms.first(terms.size() / 2)) + sumOf(terms.subspan(terms.size() / 2));
}

Staircase Staircase::choice(const Staircase& test, const Staircase& then,
                            const Staircase& otherwise) {
  const auto onlyWhere = [&](int truth, const Staircase& side) {
    return combine(test, side, [&](const Interval& found, const Interval& value) {
      return found.least == truth ? value : Interval::exactly(0);
    });
  };
  return onlyWhere(1, then) + onlyWhere(0, otherwise);
}

Staircase operator+(const Staircase& a, const Staircase& b) {
  return Staircase::combine(a, b, [](const Interval& x, const Interval& y) { return x + y; });
}

Staircase operator|(const Staircase& a, const Staircase& b) {
  return Staircase::combine(a, b, [](const Interval& x, const Interval& y) { return x | y; });
}

Staircase Staircase::combine(const Staircase& a, const Staircase& b,
                             FunctionRef<Interval(const Interval&, const Interval&)> operation) {
  auto left = a.stairs_.begin();
  auto right = b.stairs_.begin();
  Staircase result(operation(left->value, right->value));
  for (;;) {
    const bool leftEnds = left + 1 != a.stairs_.end();
    const bool rightEnds = right + 1 != b.stairs_.end();
    if (!leftEnds && !rightEnds) {
      return result;
    }
    const Interval::End& from =
        leftEnds && (!rightEnds || left[1].from < right[1].from) ? left[1].from : right[1].from;
    left += leftEnds && left[1].from == from ? 1 : 0;
    right += rightEnds && right[1].from == from ? 1 : 0;
    if (Interval value = operation(left->value, right->value);
        value != result.stairs_.back().value) {
      result.stairs_.push_back({from, std::move(value)});
    }
  }
}

bool Staircase::isExact() const {
  return std::all_of(stairs_.begin(), stairs_.end(),
                     [](const Stair& stair) { return stair.value.isExact(); });
}

const Interval& Staircase::at(const Integer& argument) const {
  const auto above =
      std::partition_point(stairs_.begin() + 1, stairs_.end(),
                           [&](const Stair& stair) { return stair.from <= argument; });
  return above[-1].value;
}

Term Staircase::endAt(Interval::End Interval::* end, const Term& argument,
                      const Factory& factory) const {
  std::vector<Tread> treads;
  for (const Stair& stair : stairs_) {
    const Interval::End& height = stair.value.*end;
    if (!height) {
      return {};
    }
    if (treads.empty() || treads.back().height != *height) {
      treads.push_back({stair.from.value_or(0), *height});
    }
  }
  return TreadWriter(treads, argument, factory).heightAmong(0, treads.size());
}

std::optional<Guard> Guard::of(const Term& condition) {
  std::size_t parts = 0;
  return guardIn(condition, parts);
}

}  // namespace semlab::strata
