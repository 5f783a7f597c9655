// Operators, type tests, and the other functions on numbers that guards may call.
#include <array>
#include <cmath>
#include <functional>

#include "corerl/bifs/families.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/order.hpp"

namespace semlab::corerl::bifs {
namespace {

template <auto Operator>
Term arithmetic(Process& process, Terms given) {
  return Operator(process.heap, given[0], given[1]);
}

template <class Relation>
Term ordered(Process& /*process*/, Terms given) {
  return Term::boolean(Relation()(compareTerms(given[0], given[1]), 0));
}

template <auto Same, bool Wanted>
Term equality(Process& /*process*/, Terms given) {
  return Term::boolean(Same(given[0], given[1]) == Wanted);
}

template <class Connective>
Term logical(Process& /*process*/, Terms given) {
  require(given[0].isBoolean() && given[1].isBoolean());
  return Term::boolean(Connective()(given[0] == kTrue, given[1] == kTrue));
}

template <bool (Term::*Test)() const>
Term typeTest(Process& /*process*/, Terms given) {
  return Term::boolean((given[0].*Test)());
}

template <Box Kind>
Term boxTest(Process& /*process*/, Terms given) {
  return Term::boolean(given[0].is(Kind));
}

Term never(Process& /*process*/, Terms /*given*/) { return kFalse; }

Term logicalNot(Process& /*process*/, Terms given) {
  require(given[0].isBoolean());
  return Term::boolean(given[0] == kFalse);
}

Term unaryPlus(Process& /*process*/, Terms given) {
  if (!given[0].isNumber()) {
    badarith();
  }
  return given[0];
}

Term isFunctionOfArity(Process& /*process*/, Terms given) {
  require(given[1].isInteger() && signOf(given[1]) >= 0);
  return Term::boolean(given[0].isFunction() && Term::count(given[0].functionArity()) == given[1]);
}

Term isRecord(Process& /*process*/, Terms given) {
  require(given[1].isAtom());
  require(given.size() == 2 || (given[2].isSmall() && std::abs(given[2].asSmall()) <= kMaxCount));
  const Term term = given[0];
  return Term::boolean(term.isTuple() && term.size() > 0 && term[0] == given[1] &&
                       (given.size() == 2 || given[2] == Term::count(term.size())));
}

Term absolute(Process& process, Terms given) {
  require(given[0].isNumber());
  return compareNumbers(given[0], Term::small(0)) < 0 ? negate(process.heap, given[0]) : given[0];
}

Term toFloat(Process& process, Terms given) {
  require(given[0].isNumber() && std::isfinite(toDouble(given[0])));
  return makeFloat(process.heap, toDouble(given[0]));
}

template <double (*Round)(double)>
Term toInteger(Process& process, Terms given) {
  require(given[0].isNumber());
  return given[0].isFloat() ? integerFromFloat(process.heap, Round(given[0].asFloat())) : given[0];
}

constexpr auto kOperatorFamily = std::to_array<Bif>({
    {"erlang:+/2", arithmetic<add>},
    {"erlang:-/2", arithmetic<subtract>},
    {"erlang:*/2", arithmetic<multiply>},
    {"erlang://2", arithmetic<divide>},
    {"erlang:div/2", arithmetic<quotient>},
    {"erlang:rem/2", arithmetic<corerl::remainder>},
    {"erlang:band/2", arithmetic<bitwiseAnd>},
    {"erlang:bor/2", arithmetic<bitwiseOr>},
    {"erlang:bxor/2", arithmetic<bitwiseXor>},
    {"erlang:bsl/2", arithmetic<shiftLeft>},
    {"erlang:bsr/2", arithmetic<shiftRight>},
    {"erlang:+/1", unaryPlus},
    {"erlang:-/1", [](Process& p, Terms given) { return negate(p.heap, given[0]); }},
    {"erlang:bnot/1",
     [](Process& p, Terms given) { return bitwiseXor(p.heap, given[0], Term::small(-1)); }},
    {"erlang:</2", ordered<std::less<>>},
    {"erlang:=</2", ordered<std::less_equal<>>},
    {"erlang:>/2", ordered<std::greater<>>},
    {"erlang:>=/2", ordered<std::greater_equal<>>},
    {"erlang:==/2", equality<equal, true>},
    {"erlang:/=/2", equality<equal, false>},
    {"erlang:=:=/2", equality<identical, true>},
    {"erlang:=/=/2", equality<identical, false>},
    {"erlang:min/2",
     [](Process&, Terms given) { return given[compareTerms(given[0], given[1]) > 0 ? 1 : 0]; }},
    {"erlang:max/2",
     [](Process&, Terms given) { return given[compareTerms(given[0], given[1]) < 0 ? 1 : 0]; }},
    {"erts_internal:cmp_term/2",
     [](Process&, Terms given) {
       return Term::small(std::clamp(compareKeys(given[0], given[1]), -1, 1));
     }},
    {"erlang:and/2", logical<std::logical_and<>>},
    {"erlang:or/2", logical<std::logical_or<>>},
    {"erlang:xor/2", logical<std::not_equal_to<>>},
    {"erlang:not/1", logicalNot},
    {"erlang:is_atom/1", typeTest<&Term::isAtom>},
    {"erlang:is_binary/1", typeTest<&Term::isBinary>},
    {"erlang:is_bitstring/1", typeTest<&Term::isBitstring>},
    {"erlang:is_boolean/1", typeTest<&Term::isBoolean>},
    {"erlang:is_float/1", typeTest<&Term::isFloat>},
    {"erlang:is_function/1", typeTest<&Term::isFunction>},
    {"erlang:is_function/2", isFunctionOfArity},
    {"erlang:is_integer/1", typeTest<&Term::isInteger>},
    {"erlang:is_list/1", typeTest<&Term::isList>},
    {"erlang:is_map/1", typeTest<&Term::isMap>},
    {"erlang:is_number/1", typeTest<&Term::isNumber>},
    {"erlang:is_pid/1", boxTest<Box::Pid>},
    {"erlang:is_port/1", never},
    {"erlang:is_record/2", isRecord},
    {"erlang:is_record/3", isRecord},
    {"erlang:is_reference/1", boxTest<Box::Reference>},
    {"erlang:is_tuple/1", typeTest<&Term::isTuple>},
    {"erlang:abs/1", absolute},
    {"erlang:float/1", toFloat},
    {"erlang:trunc/1", toInteger<std::trunc>},
    {"erlang:round/1", toInteger<std::round>},
    {"erlang:floor/1", toInteger<std::floor>},
    {"erlang:ceil/1", toInteger<std::ceil>},
});

}  // namespace

Family operators() { return kOperatorFamily; }

}  // namespace semlab::corerl::bifs
