// Arithmetic. On integers it is the solver's; on floats it is kept by name.
#include <array>

#include "corerl/equiv/symbolic/models.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr int kMaxShift = 1024;
constexpr int kMaxVariableShift = 32;

void requireOperands(Store& store, const ValueList& given, Kinds kinds,
                     std::string_view reason = "badarith") {
  for (Value* operand : given) {
    if (!store.is(operand, kinds)) {
      store.raise(reason);
    }
  }
}

std::pair<Number, Number> integerOperands(Store& store, const ValueList& given) {
  requireOperands(store, given, kIntegers);
  return {store.open(given.front())->number, store.open(given.back())->number};
}

Value* onFloats(const Theory& theory, std::string_view name, const ValueList& given,
                Operation::Failure failure = Operation::Failure::Badarith) {
  return theory.byName({.name = Symbol(name),
                        .operands = given,
                        .result = basicTypes().real,
                        .failure = failure,
                        .commutes = name == "+" || name == "*",
                        .seesSignOfZero = false});
}

Value* arithmetic(const Theory& theory, std::string_view name, const ValueList& given,
                  Number (*onIntegers)(const Number&, const Number&)) {
  Store& store = theory.store;
  requireOperands(store, given, kNumbers);
  if (!store.is(given[0], kIntegers) || !store.is(given[1], kIntegers)) {
    return onFloats(theory, name, given);
  }
  const auto [left, right] = integerOperands(store, given);
  return store.integer(onIntegers(left, right));
}

Value* floatDivision(const Theory& theory, const ValueList& given) {
  requireOperands(theory.store, given, kNumbers);
  if (theory.relations.equal(given[1], theory.store.integer(0))) {
    theory.store.raise("badarith");
  }
  return onFloats(theory, "/", given);
}

template <Number (*Divide)(const Number&, const Number&)>
Value* integerDivision(const Theory& theory, const ValueList& given) {
  const auto [left, right] = integerOperands(theory.store, given);
  if (theory.store.path.decide(equals(right, 0))) {
    theory.store.raise("badarith");
  }
  return theory.store.integer(Divide(left, right));
}

Value* negated(const Theory& theory, const ValueList& given) {
  requireOperands(theory.store, given, kNumbers);
  return theory.store.is(given[0], kIntegers)
             ? theory.store.integer(0 - theory.store.open(given[0])->number)
             : onFloats(theory, "negate", given, Operation::Failure::Never);
}

Value* absolute(const Theory& theory, const ValueList& given) {
  Store& store = theory.store;
  requireOperands(store, given, kNumbers, "badarg");
  if (!store.is(given[0], kIntegers)) {
    return onFloats(theory, "abs", given, Operation::Failure::Never);
  }
  const Number number = store.open(given[0])->number;
  return store.integer(select(below(number, 0), 0 - number, number));
}

/// `trunc`, `round`, `floor` and `ceil`.
template <char Which>
Value* rounded(const Theory& theory, const ValueList& given) {
  requireOperands(theory.store, given, kNumbers, "badarg");
  return theory.store.is(given[0], kIntegers)
             ? given[0]
             : theory.byName({.name = Symbol(std::string("round ") + Which),
                              .operands = given,
                              .result = basicTypes().integer,
                              .seesSignOfZero = false});
}

/// `left band right`, from which `bor` and `bxor` follow.
Number conjoined(const Theory& theory, const ValueList& given, const Number& left,
                 const Number& right) {
  if (left.isConstant() && right.isConstant()) {
    return left.value & right.value;
  }
  if (left.isConstant() || right.isConstant()) {
    return left.isConstant() ? masked(right, left.value) : masked(left, right.value);
  }
  const auto isByte = [](const Number& number) { return atMost(0, number) & below(number, 256); };
  if (theory.mode == Mode::Unfold && theory.store.path.decide(isByte(left) | isByte(right))) {
    return commonBits(left, right, 8);
  }
  Value* kept = theory.operations.apply({.name = Symbol("band"),
                                         .operands = given,
                                         .result = basicTypes().integer,
                                         .commutes = true,
                                         .seesSignOfZero = false});
  return theory.store.open(kept)->number;
}

/// Gives `Sums * (A + B) + Common * (A band B)`.
template <int Sums, int Common>
Value* bitwise(const Theory& theory, const ValueList& given) {
  const auto [left, right] = integerOperands(theory.store, given);
  return theory.store.integer(((left + right) * Sums) +
                              (conjoined(theory, given, left, right) * Common));
}

template <int Direction>
Value* shifted(const Theory& theory, const ValueList& given) {
  Path& path = theory.store.path;
  const auto [number, count] = integerOperands(theory.store, given);
  const bool isFollowed =
      count.isConstant() ? count.value >= -kMaxShift && count.value <= kMaxShift
                         : theory.mode == Mode::Unfold &&
                               path.decide(atMost(0, count) & atMost(count, kMaxVariableShift));
  if (!isFollowed) {
    return theory.byName({.name = Symbol(Direction > 0 ? "bsl" : "bsr"),
                          .operands = given,
                          .result = basicTypes().integer,
                          .seesSignOfZero = false});
  }
  const std::int64_t left = Direction * path.pin(count);
  return theory.store.integer(left >= 0 ? number * powerOfTwo(left)
                                        : floorQuotient(number, powerOfTwo(-left)));
}

constexpr auto kNumberModels = std::to_array<Model>({
    {"erlang:+/2", [](const Theory& it,
                      const ValueList& given) { return arithmetic(it, "+", given, operator+); }},
    {"erlang:-/2", [](const Theory& it,
                      const ValueList& given) { return arithmetic(it, "-", given, operator-); }},
    {"erlang:*/2", [](const Theory& it,
                      const ValueList& given) { return arithmetic(it, "*", given, operator*); }},
    {"erlang://2", floatDivision},
    {"erlang:div/2", integerDivision<truncatedQuotient>},
    {"erlang:rem/2", integerDivision<truncatedRemainder>},
    {"erlang:+/1",
     [](const Theory& it, const ValueList& given) {
       requireOperands(it.store, given, kNumbers);
       return given[0];
     }},
    {"erlang:-/1", negated},
    {"erlang:abs/1", absolute},
    {"erlang:trunc/1", rounded<'t'>},
    {"erlang:round/1", rounded<'r'>},
    {"erlang:floor/1", rounded<'f'>},
    {"erlang:ceil/1", rounded<'c'>},
    {"erlang:band/2", bitwise<0, 1>},
    {"erlang:bor/2", bitwise<1, -1>},
    {"erlang:bxor/2", bitwise<1, -2>},
    {"erlang:bnot/1",
     [](const Theory& it, const ValueList& given) {
       return it.store.integer(-1 - integerOperands(it.store, given).first);
     }},
    {"erlang:bsl/2", shifted<1>},
    {"erlang:bsr/2", shifted<-1>},
});

}  // namespace

std::span<const Model> numberModels() { return kNumberModels; }

}  // namespace semlab::corerl::equiv
