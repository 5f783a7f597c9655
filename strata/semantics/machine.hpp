#pragma once

#include <map>
#include <memory>
#include <string_view>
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
  std::shared_ptr<const KleeneBodies> kleene;

  const Block& bodyOf(const Procedure& callee) const {
    return kleene ? kleene->at(&callee) : *callee.body;
  }
  /// The name of a rule that both kinds of statement have.
  std::string_view either(std::string_view structured, std::string_view ofKleene) const {
    return kleene ? ofKleene : structured;
  }
};

/// Applies the rules for commands, statements and calls. Every run, search and exploration steps
/// through it.
class StatementMachine {
 public:
  StatementMachine(Entry entry, World& world, Budget& budget);

  /// Takes one step of a run that has not finished. Throws Blocked at a false assumption.
  void step();
  void step(Observer& observer);
  const Entry& entry() const { return entry_; }

  Configuration state;
  /// Whether an observer also sees the Lambda steps by which δ gets its values.
  bool showsPremises = true;

 private:
  Entry entry_;
  World& world_;
  Budget& budget_;
  Evaluator evaluator_;
};

}  // namespace semlab::strata
