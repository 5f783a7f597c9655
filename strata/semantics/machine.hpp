#pragma once

#include <map>
#include <optional>
#include <vector>

#include "strata/semantics/configuration.hpp"
#include "strata/semantics/evaluator.hpp"
#include "strata/semantics/world.hpp"
#include "strata/typing/module.hpp"

namespace semlab::strata {

using KleeneBodies = std::map<const Procedure*, Block>;

/// What to run.
struct Entry {
  const Module* module = nullptr;
  const Procedure* procedure = nullptr;
  std::vector<Type> typeArguments;
  std::vector<Term> arguments;  ///< One for each input; null for an arbitrary value.
  /// If set, these bodies run instead of the procedures' own, by the StepKleene rules.
  const KleeneBodies* kleene = nullptr;
};

/// The rules for commands, statements and calls. Every run, search and exploration steps through
/// it.
class StatementMachine {
 public:
  StatementMachine(Entry entry, World& world, Budget& budget);

  /// Takes one step of a run that has not finished. Throws Blocked at a false assumption.
  void step(Observer* observer = nullptr);
  const Entry& entry() const { return entry_; }

  Configuration state;
  /// Whether an observer also sees the Lambda steps by which δ gets its values.
  bool showsPremises = true;

 private:
  /// The name of the rule that applied, and of the rule for commands below it, if any.
  struct Applied {
    std::string_view rule;
    bool isCommand = false;
  };

  Applied applyRule();
  void observeStep(Observer& observer);
  std::string_view either(std::string_view structured, std::string_view kleene) const {
    return entry_.kleene != nullptr ? kleene : structured;
  }

  // Statements.
  Applied apply(const Statement& statement, const Labelled& block);
  Applied apply(const Statement& statement, const If& choice);
  Applied apply(const Statement& statement, const While& loop);
  Applied apply(const Statement& statement, const Exit& exit);
  Applied apply(const Statement& statement, const LocalFunction& local);
  Applied apply(const Statement& statement, const TypeDeclaration& type);
  Applied apply(const Statement& statement, const Transfer& transfer);
  Applied stepStatements();
  Applied stepTerminal();
  Applied stepExiting();
  void focusOn(std::span<const Statement> statements);
  void enterBlock(const Block& block, Symbol label = {});
  void leaveBlock();
  bool takesFirstWay(const Statement& statement, const std::optional<Phrase>& guard);

  // Commands.
  Applied apply(const Statement& statement, const Init& init);
  Applied apply(const Statement& statement, const Set& set);
  Applied apply(const Statement& statement, const Check& command);
  Applied terminate(std::string_view command);

  // Calls.
  Applied apply(const Statement& statement, const Call& call);
  Applied stepEntry();
  Applied stepReturn();
  void activate(Activation activation, const std::vector<Term>& inputs);
  void enterBody();
  void assumeContract();
  void deliverOutputs();

  // The premises that the rules share.
  Term evaluate(const Phrase& phrase);
  Term evaluate(const Term& term, Evaluator::Store store);
  Term settled(const Term& term) { return term->value ? term : world_.settle(term); }
  bool check(const Term& condition, const Site& site, FunctionRef<std::string()> message);
  bool check(const Phrase& condition, const Site& site, std::string_view what, Symbol label);
  void assume(const Phrase& condition);
  Term read(const Variable& variable);
  void write(const Variable& variable, Term value);
  void havoc(const Variable& variable);
  Type actualType(const Type& type) const;

  Entry entry_;
  World& world_;
  Budget& budget_;
  Evaluator evaluator_;
  Observer* observer_ = nullptr;
  std::vector<Change> changes_;
};

}  // namespace semlab::strata
