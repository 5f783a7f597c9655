#include <array>
#include <cmath>
#include <numbers>

#include "corerl/bifs/families.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::bifs {
namespace {

double realOf(Term number) {
  require(number.isNumber());
  if (!std::isfinite(toDouble(number))) {
    badarith();
  }
  return toDouble(number);
}

template <double (*Formula)(double)>
Term ofOneReal(Process& process, Terms given) {
  return makeFloat(process.heap, Formula(realOf(given[0])));
}

template <double (*Formula)(double, double)>
Term ofTwoReals(Process& process, Terms given) {
  const double first = realOf(given[0]);
  return makeFloat(process.heap, Formula(first, realOf(given[1])));
}

constexpr auto kMathFamily = std::to_array<Bif>({
    {"math:acos/1", ofOneReal<std::acos>},
    {"math:acosh/1", ofOneReal<std::acosh>},
    {"math:asin/1", ofOneReal<std::asin>},
    {"math:asinh/1", ofOneReal<std::asinh>},
    {"math:atan/1", ofOneReal<std::atan>},
    {"math:atanh/1", ofOneReal<std::atanh>},
    {"math:ceil/1", ofOneReal<std::ceil>},
    {"math:cos/1", ofOneReal<std::cos>},
    {"math:cosh/1", ofOneReal<std::cosh>},
    {"math:erf/1", ofOneReal<std::erf>},
    {"math:erfc/1", ofOneReal<std::erfc>},
    {"math:exp/1", ofOneReal<std::exp>},
    {"math:floor/1", ofOneReal<std::floor>},
    {"math:log/1", ofOneReal<std::log>},
    {"math:log10/1", ofOneReal<std::log10>},
    {"math:log2/1", ofOneReal<std::log2>},
    {"math:sin/1", ofOneReal<std::sin>},
    {"math:sinh/1", ofOneReal<std::sinh>},
    {"math:sqrt/1", ofOneReal<std::sqrt>},
    {"math:tan/1", ofOneReal<std::tan>},
    {"math:tanh/1", ofOneReal<std::tanh>},
    {"math:atan2/2", ofTwoReals<std::atan2>},
    {"math:fmod/2", ofTwoReals<std::fmod>},
    {"math:pow/2", ofTwoReals<std::pow>},
    {"math:pi/0", [](Process& p, Terms) { return makeFloat(p.heap, std::numbers::pi); }},
});

}  // namespace

Family math() { return kMathFamily; }

}  // namespace semlab::corerl::bifs
