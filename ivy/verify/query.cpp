#include "ivy/verify/query.hpp"

#include <algorithm>

namespace semlab::ivy {
namespace {

smt::Script asserting(const smt::Term& formula) {
  smt::Script script;
  script.assume(formula);
  return script;
}

}  // namespace

Query::Query(const Passage& passage) : passage_(passage), encoder_(passage.vocabulary) {
  for (const Premise& premise : passage.premises) {
    premises_.push_back(encoder_.encode(premise.formula));
  }
  for (const Goal& goal : passage.goals) {
    goals_.push_back(goal.needsSolver() ? encoder_.encode(goal.formula) : smt::boolean(true));
  }
  declarations_ = encoder_.takeDeclarations();
}

void Query::play(const Session& session) const {
  session.add(declarations_);
  for (const bool invariants : {false, true}) {
    const auto belongs = [&](const Goal& goal) {
      return goal.needsSolver() && (goal.role == Goal::Role::Invariant) == invariants;
    };
    if (std::any_of(passage_.goals.begin(), passage_.goals.end(), belongs)) {
      session.inScope([&] { playGoals(session, invariants); });
    }
  }
}

void Query::playGoals(const Session& session, bool invariants) const {
  std::size_t added = 0;
  for (std::size_t index = 0; index < goals_.size(); ++index) {
    const Goal& goal = passage_.goals[index];
    if (!goal.needsSolver() || (goal.role == Goal::Role::Invariant) != invariants) {
      continue;
    }
    for (; added < goal.premises; ++added) {
      if (!invariants || !passage_.premises[added].wasChecked) {
        session.add(asserting(premises_[added]));
      }
    }
    session.inScope([&] {
      session.add(asserting(smt::negation(goals_[index])));
      session.decide(index);
    });
  }
}

smt::Script Query::standalone(std::size_t goal) const {
  smt::Script script = declarations_;
  for (std::size_t index = 0; index < passage_.goals[goal].premises; ++index) {
    if (passage_.goals[goal].role != Goal::Role::Invariant ||
        !passage_.premises[index].wasChecked) {
      script.assume(premises_[index]);
    }
  }
  script.assume(smt::negation(goals_[goal]));
  return script;
}

}  // namespace semlab::ivy
