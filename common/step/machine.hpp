#pragma once

#include "common/display/doc.hpp"
#include "common/report/report.hpp"
#include "common/step/chooser.hpp"
#include "common/step/observer.hpp"

namespace semlab {

/// One run of a program. Running, tracing, stepping, sampling and replay all drive this.
/// It pays for its steps from the budget of its Context.
class Machine {
 public:
  virtual ~Machine() = default;

  /// Makes progress, and returns false once the run has ended. Unobserved, it may run to the end in
  /// one call. The choices that it asks for must not depend on whether it is observed.
  virtual bool advance(Chooser& chooser) = 0;
  /// A small-step machine returns after each step that it reports.
  virtual bool advance(Chooser& chooser, Observer& observer) = 0;

  /// The whole configuration as the paper writes it; empty for a big-step semantics.
  virtual Doc configuration() const = 0;
  /// Reports how the run ended: its value, or why it is stuck or failed.
  virtual void conclude(Report& report) = 0;
  /// Reports what is known of a run that an Inconclusive cut short.
  virtual void concludeEarly(Report& /*report*/) {}
};

/// Derives both forms of `advance` from one `template <class O> bool proceed(Chooser&, O&)`, so
/// that a trace cannot disagree with a run, and a run pays nothing for tracing.
template <class Derived>
class MachineOf : public Machine {
 public:
  bool advance(Chooser& chooser) final {
    Unobserved nobody;
    return static_cast<Derived&>(*this).proceed(chooser, nobody);
  }
  bool advance(Chooser& chooser, Observer& observer) final {
    return static_cast<Derived&>(*this).proceed(chooser, observer);
  }

 private:
  MachineOf() = default;
  friend Derived;
};

/// Runs `machine` to its end or to a limit, and writes the verdict to `report`.
void drive(Machine& machine, Chooser& chooser, Observer* observer, Report& report);

/// The one sentence for a stuck program: "stuck at `term`: RULE needs PREMISE, but FOUND".
Diagnostic stuckAt(Span span, const Doc& term, const Rule& nearest, std::string_view premise,
                   std::string_view found);

}  // namespace semlab
