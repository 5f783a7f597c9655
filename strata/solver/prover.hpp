#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/smt/solver.hpp"
#include "strata/solver/encoder.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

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
  explicit Prover(const Factory& factory) : factory_(factory) {}

  Finding ask(const Query& query, const Attempt& attempt);
  /// After Sat: a model of the same query in which the first wanted term has yet another value.
  Finding askForAnother();
  /// What `ask` gives Z3 in the native encoding, without `check-sat`.
  std::string scriptOf(const Query& query);

  /// The `rec` groups whose definitions must not be used.
  Groups opaque;

 private:
  void encode(const Query& query, Encoding encoding);
  void assumeSequenceAxioms();
  void restart();
  Finding check(std::uint64_t effort = 0);

  const Factory& factory_;
  smt::Solver solver_;
  std::optional<smt::Solver::Scope> scope_;  ///< If there is one, nothing is asserted outside it.
  std::optional<SourceFile> axiomText_;
  std::unique_ptr<Module> sequenceAxioms_;

  // The last query.
  Attempt attempt_;
  std::optional<Encoder> encoder_;
  std::vector<std::pair<smt::Term, Type>> wanted_;
  smt::Term lastValue_;
};

}  // namespace semlab::strata
