#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/display/doc.hpp"
#include "common/rules/rule.hpp"
#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"

namespace semlab {

/// A part of the state that a step changed, shown as `place: before → after`.
struct Change {
  Doc place;
  Doc before;  ///< Empty if the step created it.
  Doc after;   ///< Empty if the step removed it.
};

/// What happened to a message, for the sequence chart. `from` and `to` name lifelines.
struct MessageEvent {
  enum class Kind { Sent, Delivered, Received, Duplicated, Lost };

  Kind kind = Kind::Sent;
  std::string from;
  std::string to;
  std::string text;
};

/// One small step, in the paper's terms.
struct Step {
  const Rule* rule = nullptr;    ///< The axiom that does the work.
  std::vector<const Rule*> via;  ///< The rules that lift it to the whole system, outermost first.
  Span span;                     ///< Where the redex was written.
  std::string actor;             ///< Who stepped, where several can: "thread 1 on server".
  std::string lifeline;          ///< The actor's column in a sequence chart.
  Doc term;                      ///< The actor's term before the step, with `doc::redex` in it.
  Doc result;                    ///< What the redex became.
  std::vector<Change> changes;
  std::vector<Table> tables;  ///< Changes that read better as tables.
  std::optional<MessageEvent> message;
  bool minor = false;  ///< A pure or inner step, which the account of a witness folds away.
};

class Machine;

/// Watches a machine. A small-step semantics reports steps; a big-step semantics or a type checker
/// reports entering and leaving judgments, which nest into a derivation.
class Observer {
 public:
  static constexpr bool kWatching = true;
  /// Called only if the text will be shown, and before the call that takes it returns.
  using Text = FunctionRef<Doc()>;

  virtual ~Observer() = default;

  /// Called by the driver around the run, also when a limit cuts it short.
  virtual void started(const Machine& /*machine*/) {}
  virtual void stopped(const Machine& /*machine*/) {}
  /// Called by the driver between steps, when the machine's configuration is whole.
  virtual void rested(const Machine& /*machine*/) {}

  /// If false, a machine may skip the work of reporting minor steps.
  virtual bool wantsMinorSteps() const { return true; }
  virtual void step(Step /*step*/) {}  // NOLINT(performance-unnecessary-value-param): a sink

  /// `subject` is the judgment up to its result: `Γ ⊢ e`.
  virtual void enter(Span /*span*/, Text /*subject*/) {}
  /// `result` is the rest of it: `⇓ v` or `: τ`. The rule is named last because it may depend on
  /// how the premises came out. Judgments never left are shown as having no derivation.
  virtual void leave(const Rule& /*rule*/, Text /*result*/) {}
  /// False inside a judgment whose premises are hidden by `--depth`. A machine may then skip
  /// reporting them, and so run tail calls in constant space.
  virtual bool wantsPremises() const { return true; }
};

/// The observer of a plain run. Machines guard their reporting with `if constexpr (O::kWatching)`.
struct Unobserved {
  static constexpr bool kWatching = false;
};

}  // namespace semlab
