#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <vector>

#include "common/command/solver_team.hpp"
#include "strata/verify/counterexample.hpp"

namespace semlab::strata {

struct Relaxation;

/// How far a goal has got.
struct Standing {
  /// Of the attempt that decided it, or else of the last one that could have refuted it. Without
  /// the values, which are terms.
  Finding finding;
  std::optional<smt::Answer> firstLook;
  bool wasCounted = false;
  Ruling ruling;  ///< Once it is decided.
};

/// Decides the goals of a module on a team of solvers. Every open goal gets each round of attempts
/// in turn, so a hard one does not delay the easy ones.
class Rounds {
 public:
  /// Goals by their numbers, in order.
  using Selection = std::vector<std::size_t>;

  Rounds(const Module& module, Context& context);

  const Goals& goals() const { return desks_.front()->goals; }
  const Standing& standingOf(std::size_t goal) const { return standings_[goal]; }
  const std::optional<Inconclusive>& stopped() const { return team_.stopped(); }

  void settle(const Selection& open);
  /// If they do, every later query gets them all.
  bool axiomsContradict();

  /// The `rec` groups whose definitions must not be used.
  Groups opaque;

 private:
  /// All the terms that one thread works with.
  struct Desk {
    std::unique_ptr<Module> copy;
    const Module* module = nullptr;
    Goals goals;
  };
  struct Round;
  enum class Counting {
    WhileQuick,     ///< As long as small questions decide the goals.
    WhileAnswered,  ///< As long as Z3 answers at all.
  };

  const Desk& deskOf(std::size_t worker);
  void takeFirstLook(const Selection& open);
  Selection undecided(std::span<const std::size_t> numbers) const;
  void countBranches(const Selection& ofUnit, Counting how, const Desk& desk, smt::Solver& solver);
  bool attemptRelaxed(const Relaxation& relaxation, std::size_t number, const Desk& desk,
                      Prover& prover);
  void lookAtUnit(const Selection& numbers, const Desk& desk, smt::Solver& solver);
  void play(const Round& round, Selection open);
  void attempt(const Round& round, std::size_t number, const Desk& desk, Prover& prover);
  void acceptUnsatisfiable(std::size_t number, const Goal& goal);
  void announce(const Goal& goal);

  const Module& module_;
  Limits limits_;
  double seconds_;
  std::chrono::steady_clock::time_point lastStart_;
  bool axiomsContradict_ = false;
  /// A task writes only to the desk of its thread and to the standings of its batch.
  std::vector<std::unique_ptr<Desk>> desks_;
  std::vector<Standing> standings_;
  SolverTeam team_;  // Last, so that its threads have ended before their desks go.
};

}  // namespace semlab::strata
