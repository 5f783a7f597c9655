// Arithmetic on times. Nothing here reads a clock, so a run can be repeated.
#include <array>
#include <chrono>

#include "corerl/bifs/families.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::bifs {
namespace {

namespace chrono = std::chrono;

constexpr int kLastYear = 9999;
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

/// Takes `{{Year, Month, Day}, {Hour, Minute, Second}}`.
Term toPosixTime(Process& /*process*/, Terms given) {
  require(given[0].isTuple(2) && given[0][0].isTuple(3) && given[0][1].isTuple(3));
  const Term date = given[0][0];
  const Term clock = given[0][1];
  require(date[0].isSmall());
  if (date[0].asSmall() < 1902 || date[0].asSmall() > kLastYear) {
    throw NotSupported{"a POSIX time outside the years 1902 to 9999"};
  }
  const chrono::year_month_day calendar{
      chrono::year(static_cast<int>(date[0].asSmall())),
      chrono::month(static_cast<unsigned>(countIn(date[1], 1, 12))),
      chrono::day(static_cast<unsigned>(countIn(date[2], 1, 31)))};
  require(calendar.ok());
  const chrono::sys_seconds time =
      chrono::sys_days(calendar) + chrono::hours(countIn(clock[0], 0, 23)) +
      chrono::minutes(countIn(clock[1], 0, 59)) + chrono::seconds(countIn(clock[2], 0, 59));
  return Term::small(time.time_since_epoch().count());
}

Term fromPosixTime(Process& process, Terms given) {
  Heap& heap = process.heap;
  require(given[0].isInteger());
  const chrono::sys_seconds time{
      chrono::seconds(given[0].isSmall() ? given[0].asSmall() : Term::kMaxSmall)};
  if (time < chrono::sys_days(chrono::year(1902) / 1 / 1) ||
      time >= chrono::sys_days(chrono::year(kLastYear + 1) / 1 / 1)) {
    throw NotSupported{"a POSIX time outside the years 1902 to 9999"};
  }
  const chrono::sys_days midnight = chrono::floor<chrono::days>(time);
  const chrono::year_month_day date(midnight);
  const chrono::hh_mm_ss clock(time - midnight);
  const auto triple = [&](std::int64_t a, std::int64_t b, std::int64_t c) {
    return heap.tuple({Term::small(a), Term::small(b), Term::small(c)});
  };
  return heap.tuple(
      {triple(static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
              static_cast<unsigned>(date.day())),
       triple(clock.hours().count(), clock.minutes().count(), clock.seconds().count())});
}

Term nativeUnit(Process& /*process*/, Terms /*given*/) {
  return Term::small(kNativeUnitsPerSecond);
}

constexpr auto kTimeFamily = std::to_array<Bif>({
    {"erlang:convert_time_unit/3", convertTimeUnit},
    {"erlang:universaltime_to_posixtime/1", toPosixTime},
    {"erlang:posixtime_to_universaltime/1", fromPosixTime},
    {"erts_internal:time_unit/0", nativeUnit},
    {"erts_internal:perf_counter_unit/0", nativeUnit},
});

}  // namespace

Family time() { return kTimeFamily; }

}  // namespace semlab::corerl::bifs
