#pragma once

#include "common/step/machine.hpp"
#include "strata/semantics/evaluator.hpp"

namespace semlab::strata {

/// Reduces a lone expression. One with free variables ends as a term, and not as a value.
class ExpressionRun final : public MachineOf<ExpressionRun> {
 public:
  ExpressionRun(Term term, const Factory& factory, Budget& budget);

  template <class O>
  bool proceed(Chooser& /*chooser*/, O& observer) {
    if constexpr (O::kWatching) {
      return evaluator_.advance(observer);
    } else {
      evaluator_.evaluate(term_);
      return false;
    }
  }
  Doc configuration() const override;
  void conclude(Report& report) override;
  void concludeEarly(Report& report) override;

 private:
  Term term_;
  Evaluator evaluator_;
};

}  // namespace semlab::strata
