#pragma once

#include "ivy/verify/encoding.hpp"
#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// A passage in SMT-LIB.
class Query {
 public:
  explicit Query(const Passage& passage);

  /// Goes through the goals that a solver has to decide, as one session that keeps its premises.
  struct Session {
    FunctionRef<void(const smt::Script&)> add;
    /// Runs its argument, and then takes back what that added.
    FunctionRef<void(FunctionRef<void()>)> inScope;
    /// The negation of this goal has been added.
    FunctionRef<void(std::size_t)> decide;
  };
  void play(const Session& session) const;

  /// Satisfiable exactly if this goal fails.
  smt::Script standalone(std::size_t goal) const;
  /// A copy that goes on from the declarations of this query.
  Encoder encoder() const { return encoder_; }

 private:
  void playGoals(const Session& session, bool invariants) const;

  const Passage& passage_;
  Encoder encoder_;
  smt::Script declarations_;
  std::vector<smt::Term> premises_;
  std::vector<smt::Term> goals_;
};

}  // namespace semlab::ivy
