#include "strata/solver/series.hpp"

#include <utility>

#include "strata/solver/prover.hpp"

namespace semlab::strata {
namespace {

/// About twice the work that Z3 does to take a script in.
constexpr std::uint64_t kEffortForByte = 4;

}  // namespace

Series::Series(const Factory& factory, smt::Solver& solver)
    : solver_(solver), scope_(solver), encoder_(factory, Encoding::Native, none_) {
  encoder_.addBounds();
}

smt::Term Series::encode(const Term& formula) {
  smt::Term encoded;
  try {
    encoded = givenUp_ ? encoded : encoder_.encode(formula);
  } catch (const Inconclusive&) {
    givenUp_ = true;
  }
  givenUp_ = givenUp_ || !encoder_.suitsScope();
  return givenUp_ ? smt::Term() : encoded;
}

void Series::assume(std::span<const Term> formulas) {
  for (const Term& formula : formulas) {
    if (const smt::Term encoded = encode(formula)) {
      encoder_.script().assume(encoded);
    }
  }
}

/// The definitions that `formula` brings with it constrain nothing, so they too can stay.
std::optional<smt::Answer> Series::check(const Term& formula, double seconds) {
  const smt::Term encoded = encode(formula);
  if (!encoded) {
    return std::nullopt;
  }
  bytesSent_ += encoder_.script().text().size();
  solver_.add(std::exchange(encoder_.script(), {}));
  const smt::Solver::Scope own(solver_);
  solver_.assume(encoded);
  return solver_.check(
      {.seconds = seconds, .effort = kEffortWithinScope + (kEffortForByte * bytesSent_)});
}

}  // namespace semlab::strata
