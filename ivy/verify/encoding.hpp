#pragma once

#include "common/smt/script.hpp"
#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// Writes core expressions as SMT-LIB terms, and declares what they mention on first meeting it.
class Encoder {
 public:
  explicit Encoder(const Vocabulary& vocabulary);

  smt::Term encode(const Term& term);
  smt::Term apply(FunctionId function, std::vector<smt::Term> arguments);
  smt::Term constant(TypeId type, Value value);
  smt::Sort sortOf(TypeId type);

  /// The declarations made since the last time.
  smt::Script takeDeclarations();
  bool hasDeclared(FunctionId function) const { return static_cast<bool>(functions_[function]); }
  /// The uninterpreted types that have been declared.
  std::vector<TypeId> openSorts() const;

  /// Declares `count` constants, and gives them and the formula that `type` has no other values.
  std::pair<std::vector<smt::Term>, smt::Term> sizeBound(TypeId type, std::size_t count);

 private:
  smt::Term declared(FunctionId id);
  smt::Variable variable(VariableId id);
  std::vector<smt::Variable> placesOf(const std::vector<TypeId>& types);
  /// What is true of each value of a natural or range type.
  smt::Term withinType(TypeId type, const smt::Term& value);
  void declareStruct(TypeId type);
  smt::Term quantifier(const Term& term);
  smt::Term arithmetic(const Term& term, std::vector<smt::Term> operands);

  const Vocabulary& vocabulary_;
  std::vector<smt::Sort> sorts_;
  std::vector<smt::Term> functions_;
  smt::Script declarations_;
  std::size_t bounds_ = 0;
};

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

bool needsSolver(const Goal& goal);

}  // namespace semlab::ivy
