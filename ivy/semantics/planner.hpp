#pragma once

#include "ivy/semantics/protocol.hpp"

namespace semlab::ivy {

/// Stands between a run and its chooser. Most ways through a model end at a false assumption, so
/// before a seeded run draws, this rehearses the choices ahead on a copy and finds some that get
/// through. Choices that come from a witness or a person pass unchanged.
class Planner final : public Chooser {
 public:
  /// `calls` follow the initialisers, and an initial state is sought that lets them all run.
  Planner(const Universe& universe, const Budget& budget, bool strict,
          const std::vector<Term>& calls);

  /// From now on the choices are those of one call by the environment, made in `state`.
  void beginAction(const Store& state);
  /// Whether some call can run in that state; of the export with this number, if one is given.
  bool canMove(std::optional<std::uint64_t> action = std::nullopt);
  /// Whether the last `canMove` met a call that only a range stood in the way of.
  bool metRange() const { return metRange_; }
  /// Whether the search for the present choices was too long to finish.
  bool gaveUp() const { return gaveUp_; }

  std::string supply(std::string_view what, Invent invent) override;

  Chooser* decider = nullptr;

 private:
  using Decisions = std::vector<std::uint64_t>;
  class Rehearsal;

  std::uint64_t decide(const Choice& choice) override;
  std::uint64_t draw(std::uint64_t count, Random& random);
  void planOpening(Random& random);
  bool planAction(Decisions given, Random* random, bool mustMatter);
  /// Tries the continuations of `given` until `play` says that one gets through.
  bool rehearse(Decisions given, Random* random, FunctionRef<bool()> play);
  bool playOpening();
  void renewBudget();

  const Budget& runBudget_;
  Budget budget_;
  Protocol stage_;
  const std::vector<Term>& calls_;
  std::optional<Store> state_;  // Empty during the opening.
  Decisions taken_;
  Decisions plan_;
  std::uint64_t planDepth_ = 0;  // How far `plan_` gets, if not to the end.
  bool planned_ = false;
  bool metRange_ = false;
  bool gaveUp_ = false;
};

}  // namespace semlab::ivy
