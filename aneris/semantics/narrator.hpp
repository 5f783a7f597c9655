#pragma once

#include "aneris/logic/ghost_state.hpp"
#include "aneris/semantics/system.hpp"
#include "common/step/observer.hpp"

namespace semlab::aneris {

/// Tells the steps of a run in the paper's terms. It looks at the system before and after each.
class Narrator {
 public:
  Narrator(const System& system, const Specification& specification)
      : system_(system), ghost_(system.code(), specification) {}

  void before(const Thread& thread);
  Step afterStep(const Thread& thread, RuleId rule);
  Step afterEffect(const Thread& thread, const Effect& effect);

  void before(Action network);
  Step afterNetwork();

 private:
  /// The cell or socket that the step names, as it is now.
  Doc showSubject() const;
  /// Adds the change to that cell or socket, if there was one.
  void noteSubject(const Doc& remark = {});

  const System& system_;
  GhostState ghost_;
  Step step_;
  const Site* site_ = nullptr;
  Value subject_;
  Doc subjectBefore_;
};

}  // namespace semlab::aneris
