#pragma once

#include <map>
#include <string>
#include <vector>

#include "strata/semantics/evaluator.hpp"
#include "strata/typing/module.hpp"
#include "strata/verify/goal.hpp"
#include "strata/verify/requisites.hpp"

namespace semlab::strata {

Goals generateGoals(const Module& module, Budget& budget);

/// Executes one procedure or function symbolically. Paths are merged where they meet, and each new
/// value gets a name, so the formulas grow with the text and not with the number of paths.
class GoalGenerator {
 public:
  GoalGenerator(const Factory& factory, Budget& budget, Goals& out)
      : factory_(factory),
        budget_(budget),
        evaluator_(factory, budget, Evaluator::Purpose::Simplification),
        out_(out) {}

  void addProcedure(const Procedure& procedure);
  void addFunction(const FunctionDeclaration& declaration);

 private:
  using Store = std::vector<Term>;

  /// All the paths that reach one point.
  struct Paths {
    Store store;
    Term reached;  ///< The guards that lead here; those of different `Paths` exclude each other.
    bool abstracted = false;
  };

  /// What an obligation is called and where it is reported.
  struct Heading {
    std::string_view kind;
    Span span;
    Symbol label;
    std::optional<Site> site;
  };

  void beginUnit(std::string subject);
  void checkContract(const Procedure& procedure);
  void checkFunction(const FunctionDeclaration& declaration, std::vector<Term> arguments);

  void execute(const Block& block);
  void execute(const Statement& statement, const Init& init);
  void execute(const Statement& statement, const Set& set);
  void execute(const Statement& statement, const Check& check);
  void execute(const Statement& statement, const Call& call);
  void execute(const Statement& statement, const Labelled& block);
  void execute(const Statement& statement, const If& choice);
  void execute(const Statement& statement, const While& loop);
  void execute(const Statement& statement, const Exit& exit);
  void execute(const Statement& statement, const LocalFunction& local);
  void execute(const Statement& /*statement*/, const TypeDeclaration& /*type*/) {}
  void execute(const Statement& statement, const Transfer& transfer);
  void executeIteration(const Statement& statement, const While& loop);
  void checkLoopHead(const Statement& statement, const While& loop, std::string_view kind);
  void skipToLoopHead(const While& loop, bool entering);
  void executeGraph(const Procedure& procedure);

  /// The guard's value, or a new unknown for a free choice.
  Term decision(const std::optional<Phrase>& guard);
  /// Runs each way from the present paths, and merges them again.
  void split(const Term& condition, FunctionRef<void()> ifTrue, FunctionRef<void()> ifFalse);
  Paths restricted(const Paths& paths, const Term& condition);
  Paths merged(Paths first, const Paths& second, const Term& inFirst);
  /// Hands the present paths over to `destination`, where they will be merged with others.
  void leaveFor(std::optional<Paths>& destination, const Term& condition);

  Term valueOf(const Term& source) { return evaluator_.evaluate(source, now_.store); }
  Term fresh(Symbol name, const Type& type) { return term::unknown({name, unknowns_++}, type); }
  Term named(Symbol name, const Term& value);
  void assign(const Variable& variable, const Term& value) {
    now_.store[variable.slot] = named(variable.name, value);
  }
  void havoc(const Variable& variable) {
    now_.store[variable.slot] = fresh(variable.name, variable.type);
  }
  void assume(const Term& source);

  /// `source` is what the user wrote, whose variables a counterexample shows.
  void addGoal(const Heading& heading, const Term& formula, std::string claim, const Term& source);
  void addSanityCheck(const std::vector<Clause>& preconditions);
  void prove(const Heading& heading, const Term& source);
  void proveAll(const std::vector<Requisite>& requisites, Span span, bool checkedByRun);
  void proveDefined(const Term& source, Span span, bool checkedByRun = true);
  std::vector<Shown> ingredientsOf(const Term& source);

  const Factory& factory_;
  Budget& budget_;
  Evaluator evaluator_;
  Goals& out_;
  Unit* unit_ = nullptr;
  std::uint32_t unknowns_ = 0;
  Paths now_;
  std::map<Symbol, std::optional<Paths>> exits_;
  std::vector<Symbol> exitsTaken_;  ///< The labels of those whose blocks have not ended yet.
  /// At the blocks of a cfg; null for `return`.
  std::map<const Block*, std::optional<Paths>> arrivals_;
};

}  // namespace semlab::strata
