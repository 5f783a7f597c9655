#include "corerl/equiv/symbolic/path.hpp"

#include <string>

#include "common/system/threads.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kMaxDecisions = 160;
constexpr std::size_t kMaxPathSteps = 20'000;

}  // namespace

std::int64_t Path::record(std::int64_t unplanned, std::int64_t ways, smt::Term condition) {
  const std::size_t index = trail_.decisions.size();
  if (index == kMaxDecisions) {
    throw Abandoned{};
  }
  const std::int64_t choice = index < plan_.choices.size() ? plan_.choices[index] : unplanned;
  trail_.decisions.push_back({choice, ways, std::move(condition), site_, trail_.constraints.size(),
                              trail_.variables.size()});
  return choice;
}

bool Path::decide(const Formula& condition) {
  if (condition.isConstant() || settled_.contains(condition.term)) {
    return condition.holds;
  }
  const smt::Term held = condition.holds ? condition.term : smt::negation(condition.term);
  const std::int64_t truth = condition.holds ? 1 : 0;
  if (record(truth, 2, held) != truth) {
    throw Abandoned{};  // The solver's model is not one.
  }
  trail_.constraints.push_back(held);
  settled_.insert({condition.term, smt::negation(condition.term)});
  return condition.holds;
}

std::size_t Path::choose(std::size_t ways) {
  if (ways == 0) {
    throw Abandoned{};
  }
  return ways == 1 ? 0 : static_cast<std::size_t>(record(0, static_cast<std::int64_t>(ways)));
}

std::int64_t Path::pin(const Number& number) {
  while (number.value.isSmall()) {
    // The guess is recorded, since a later run along this path has another value at hand.
    const std::int64_t guess =
        number.isConstant() ? number.value.small() : record(number.value.small(), 1);
    if (decide(equals(number, guess))) {
      return guess;
    }
  }
  throw Abandoned{};
}

void Path::assume(const Formula& fact) {
  if (!fact.holds) {
    throw Abandoned{};
  }
  if (!fact.isConstant()) {
    trail_.constraints.push_back(fact.term);
    settled_.insert({fact.term, smt::negation(fact.term)});
  }
}

Real Path::freshVariable(std::string_view sort, const Rational& preferred) {
  const std::size_t index = trail_.variables.size();
  trail_.variables.push_back({smt::name(std::to_string(index)), smt::word(sort)});
  trail_.model.push_back(index < plan_.model.size() ? plan_.model[index] : preferred);
  return {trail_.variables.back().name, trail_.model.back()};
}

Number Path::freshInteger(const Integer& preferred) {
  const Real variable = freshVariable("Int", makeRational(preferred));
  return {variable.term, Integer(variable.value.get_num())};
}

Number Path::freshNatural(const Integer& preferred) {
  Number number = freshInteger(preferred);
  assume(atMost(0, number));
  number.isNatural = true;
  return number;
}

Real Path::freshReal() { return freshVariable("Real", makeRational(trail_.variables.size(), 2)); }

void Path::step() {
  checkStack();
  if (++trail_.steps > kMaxPathSteps) {
    throw Abandoned{};
  }
}

}  // namespace semlab::corerl::equiv
