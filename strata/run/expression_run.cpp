#include "strata/run/expression_run.hpp"

#include <set>

#include "strata/syntax/printer.hpp"

namespace semlab::strata {

ExpressionRun::ExpressionRun(Term term, const Factory& factory, Budget& budget)
    : term_(std::move(term)), evaluator_(factory, budget) {
  evaluator_.start(term_);
}

Doc ExpressionRun::configuration() const { return toDoc(evaluator_.current()); }

void ExpressionRun::conclude(Report& report) {
  report.value = toText(evaluator_.current());
  concludeEarly(report);
}

void ExpressionRun::concludeEarly(Report& report) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> reported;
  for (const Demand& demand : evaluator_.demands()) {
    const Span span = demand.call->span;
    if (demand.condition.isFalse() && reported.emplace(span.begin, span.end).second) {
      report.fail(Diagnostic::error(span, describe(demand)));
    }
  }
}

}  // namespace semlab::strata
