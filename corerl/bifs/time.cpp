// Arithmetic on times. Nothing here reads a clock, so a run can be repeated.
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::bifs {
namespace {

constexpr std::int64_t kNativeUnitsPerSecond = 1'000'000'000;

Term unitsPerSecond(Term unit) {
  constexpr auto kUnits = std::to_array<std::pair<std::string_view, std::int64_t>>({
      {"second", 1},
      {"seconds", 1},
      {"millisecond", 1'000},
      {"milli_seconds", 1'000},
      {"microsecond", 1'000'000},
      {"micro_seconds", 1'000'000},
      {"nanosecond", 1'000'000'000},
      {"nano_seconds", 1'000'000'000},
      {"native", kNativeUnitsPerSecond},
      {"perf_counter", kNativeUnitsPerSecond},
  });
  for (const auto& [name, units] : kUnits) {
    if (isAtom(unit, name)) {
      return Term::small(units);
    }
  }
  require(unit.isInteger() && signOf(unit) > 0);
  return unit;
}

/// Rounds down.
Term convertTimeUnit(Process& process, Terms given) {
  Heap& heap = process.heap;
  require(given[0].isInteger());
  const Term from = unitsPerSecond(given[1]);
  Term scaled = multiply(heap, given[0], unitsPerSecond(given[2]));
  if (signOf(scaled) < 0) {
    scaled = subtract(heap, scaled, subtract(heap, from, Term::small(1)));
  }
  return quotient(heap, scaled, from);
}

Term nativeUnit(Process& /*process*/, Terms /*given*/) {
  return Term::small(kNativeUnitsPerSecond);
}

constexpr auto kTimeFamily = std::to_array<Bif>({
    {"erlang:convert_time_unit/3", convertTimeUnit},
    {"erts_internal:time_unit/0", nativeUnit},
    {"erts_internal:perf_counter_unit/0", nativeUnit},
});

}  // namespace

Family time() { return kTimeFamily; }

}  // namespace semlab::corerl::bifs
