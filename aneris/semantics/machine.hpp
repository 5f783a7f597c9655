#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "aneris/semantics/narrator.hpp"
#include "aneris/semantics/setup.hpp"
#include "aneris/semantics/stuck.hpp"
#include "aneris/semantics/system.hpp"
#include "common/step/machine.hpp"

namespace semlab::aneris {

/// One execution of a system. The chooser picks each action: a step of the network, or a turn of a
/// thread. A turn is the thread's next effect and the pure steps after it. Pure steps commute with
/// all others, so this loses no behaviour.
class SystemMachine final : public MachineOf<SystemMachine> {
 public:
  /// A thread that computes without effect gives way after so many steps.
  static constexpr std::int64_t kStepsPerTurn = 1024;

  /// Whether a search of about `effort` states shows that the main thread can never finish.
  using DoomTest = std::function<bool(const System& system, std::uint64_t effort)>;

  SystemMachine(const Setup& setup, Budget& budget, DoomTest canNeverFinish = {});

  template <class O>
  bool proceed(Chooser& chooser, O& observer);
  /// Takes one whole action, unobserved. `chooser` decides what `rand` gives.
  void take(Action action, Chooser& chooser);

  const System& system() const { return system_; }
  const std::optional<Violation>& violation() const { return violation_; }

  Doc configuration() const override { return system_.show(); }
  void conclude(Report& report) override;
  void concludeEarly(Report& report) override;

 private:
  bool mainIsDoomed();
  Action choose(Chooser& chooser) const;
  template <class O>
  void begin(Action action, Chooser& chooser, O& observer);
  template <class O>
  void takeEffect(std::size_t index, Chooser& chooser, O& observer);
  void finishTurn();
  void takeObservedPureStep(Observer& observer);
  void endTurn();
  void reportBlockedMain(Report& report) const;

  const Setup& setup_;
  Budget& budget_;
  DoomTest canNeverFinish_;
  System system_;
  Narrator narrator_;
  std::optional<std::size_t> running_;  ///< The ready thread whose turn it is.
  std::int64_t stepsLeft_ = 0;
  std::uint64_t actions_ = 0;
  std::uint64_t nextLookForDeadlock_ = 16;
  std::optional<Violation> violation_;
};

extern template bool SystemMachine::proceed(Chooser&, Unobserved&);
extern template bool SystemMachine::proceed(Chooser&, Observer&);

/// The decision by which a run draws `drawn` for `rand bound`.
Decision decisionFor(const Integer& drawn, const Integer& bound);

}  // namespace semlab::aneris
