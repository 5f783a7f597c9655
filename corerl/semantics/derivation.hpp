#pragma once

#include <vector>

#include "common/step/observer.hpp"
#include "corerl/semantics/machine.hpp"

namespace semlab::corerl {

/// Reads the machine's frames back into the paper's judgments, for an Observer. It keeps nothing
/// for a judgment that is not shown, so hidden tail calls still run in constant space.
class Derivation final : public Watcher {
 public:
  Derivation(CodeServer& code, Observer& observer) : code_(code), observer_(observer) {}

  std::size_t enter(const Judgment& judgment, const Term* frame) override;
  void leave(std::size_t mark, Terms values) override;
  void caught(std::size_t mark, const Exception& exception) override;
  void matched(const PatternMatch& match, const Term* frame) override;

  /// Ends the judgments that are still open, unless the run is stuck.
  void finish(const Outcome& outcome);

 private:
  struct Open {
    const Expr* expr;
    RuleName rule;
  };

  bool showsPremises() const;
  void raiseDownTo(std::size_t depth, const Exception& exception);

  CodeServer& code_;
  Observer& observer_;
  std::vector<Open> open_;
};

}  // namespace semlab::corerl
