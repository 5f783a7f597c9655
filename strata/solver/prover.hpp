#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/smt/solver.hpp"
#include "strata/solver/encoder.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

/// The work that a query gets in a scope. A restart of Z3 takes longer than that, but lets it
/// preprocess a hard query.
inline constexpr std::uint64_t kEffortWithinScope = 20'000;

/// Asks whether some formulas can be true together.
struct Query {
  std::vector<Term> formulas;
  /// Terms whose values in a model are of interest.
  std::vector<Term> wanted;
  /// Unknowns whose values are of interest only if the formulas depend on them.
  std::vector<Term> wantedIfUsed;
};

/// One way of putting a query to Z3.
struct Attempt {
  Encoding encoding = Encoding::Native;
  double seconds = 1;
  /// If given, the attempt can only prove: Z3's models under unusual settings are not trusted.
  std::string tactic;
  /// The work that an elementary query first gets in a scope, which saves a restart of Z3.
  std::uint64_t effortInScope = kEffortWithinScope;

  bool canRefute() const { return encoding == Encoding::Native && tactic.empty(); }
};

struct Finding {
  /// Sat only if the model is one of the formulas themselves, and not of an approximation.
  smt::Answer answer = smt::Answer::Unknown;
  std::string whyUnknown;
  /// Of `wanted`, then of `wantedIfUsed`. A value that Strata cannot write is a null term.
  std::vector<Term> values;

  bool decided() const { return answer == smt::Answer::Sat || answer == smt::Answer::Unsat; }
};

/// Puts the queries about one module to Z3.
class Prover {
 public:
  /// `solver` holds no assertion, and is left so.
  Prover(const Factory& factory, smt::Solver& solver) : factory_(factory), solver_(solver) {}
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover() { clear(); }

  Finding ask(const Query& query, const Attempt& attempt);
  /// After Sat: a model of the same query in which the first wanted term has yet another value.
  Finding askForAnother();
  /// Takes the last query back, so that another may use the solver until the next.
  smt::Solver& lendSolver() {
    clear();
    return solver_;
  }

  /// The `rec` groups whose definitions must not be used.
  Groups opaque;

 private:
  void encode(const Query& query);
  void assumeSequenceAxioms();
  void clear();
  void restart();
  Finding check(std::uint64_t effort = 0);
  std::vector<Term> readModel();

  const Factory& factory_;
  smt::Solver& solver_;
  bool restarted_ = false;  ///< The last query is asserted outside any scope.
  std::optional<smt::Solver::Scope> scope_;
  std::unique_ptr<Module> sequenceAxioms_;

  // The last query.
  Attempt attempt_;
  std::optional<Encoder> encoder_;
  std::vector<std::pair<smt::Term, Type>> wanted_;
  smt::Term lastValue_;
};

}  // namespace semlab::strata
