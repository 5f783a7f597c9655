#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "strata/run/question_memo.hpp"
#include "strata/solver/prover.hpp"

namespace semlab::strata {

/// Gives each of many runs the values that a Z3 of its own would, so that no run depends on those
/// before it. Z3 is slow to start, and is needed only once a run asks what none has asked before.
class ModelCache {
 public:
  explicit ModelCache(const Factory& factory) : factory_(factory) {}

  void beginRun();
  std::vector<Term> valuesFor(const Query& query, const Attempt& attempt);

 private:
  /// The runs' questions form a tree, since an answer depends on all the questions before it.
  struct Exchange {
    std::vector<Term> values;
    QuestionMemo<Exchange*> next;
  };
  struct Session {
    explicit Session(const Factory& factory) : prover(factory, solver) {}

    smt::Solver solver;
    Prover prover;
    std::vector<Query> unasked;
  };

  const Factory& factory_;
  std::deque<Exchange> exchanges_{1};
  Exchange* last_ = nullptr;
  std::optional<Session> session_;
};

}  // namespace semlab::strata
