#pragma once

#include "common/step/machine.hpp"
#include "strata/semantics/evaluator.hpp"

namespace semlab::strata {

/// Reduces a lone expression. One with free variables ends as a term, and not as a value.
class ExpressionRun final : public Machine {
 public:
  ExpressionRun(Term term, const Factory& factory, Budget& budget);

  bool advance(Chooser& chooser) override;
  bool advance(Chooser& chooser, Observer& observer) override;
  Doc configuration() const override;
  void conclude(Report& report) override;

 private:
  Term term_;
  Evaluator evaluator_;
};

}  // namespace semlab::strata
