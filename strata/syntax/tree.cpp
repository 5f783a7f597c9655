#include "strata/syntax/tree.hpp"

#include <map>
#include <set>

namespace semlab::strata {

void forEachStatement(const Block& block, FunctionRef<void(const Statement&)> visit) {
  for (const Statement& statement : block.statements) {
    visit(statement);
    if (const auto* labelled = std::get_if<Labelled>(&statement.form)) {
      forEachStatement(labelled->body, visit);
    } else if (const auto* conditional = std::get_if<If>(&statement.form)) {
      forEachStatement(conditional->then, visit);
      forEachStatement(conditional->otherwise, visit);
    } else if (const auto* loop = std::get_if<While>(&statement.form)) {
      forEachStatement(loop->body, visit);
    }
  }
}

std::vector<const Phrase*> phrasesOf(const Statement& statement) {
  std::vector<const Phrase*> phrases;
  const auto add = [&](const std::optional<Phrase>& phrase) {
    if (phrase) {
      phrases.push_back(&*phrase);
    }
  };
  std::visit(Overloaded{[&](const Init& init) { add(init.value); },
                        [&](const Set& set) { add(set.value); },
                        [&](const Check& check) { phrases.push_back(&check.condition); },
                        [&](const Call& call) {
                          for (const Call::Argument& argument : call.arguments) {
                            phrases.push_back(&argument.value);
                          }
                        },
                        [&](const If& choice) { add(choice.guard); },
                        [&](const While& loop) {
                          add(loop.guard);
                          add(loop.measure);
                          for (const Clause& invariant : loop.invariants) {
                            phrases.push_back(&invariant.condition);
                          }
                        },
                        [&](const Transfer& transfer) { add(transfer.guard); },
                        [](const auto& /*other*/) {}},
             statement.form);
  return phrases;
}

std::vector<const Phrase*> phrasesOf(const Procedure& procedure) {
  std::vector<const Phrase*> phrases;
  for (const auto* clauses : {&procedure.preconditions, &procedure.postconditions}) {
    for (const Clause& clause : *clauses) {
      phrases.push_back(&clause.condition);
    }
  }
  if (procedure.body) {
    forEachStatement(*procedure.body, [&](const Statement& statement) {
      const std::vector<const Phrase*> own = phrasesOf(statement);
      phrases.insert(phrases.end(), own.begin(), own.end());
    });
  }
  return phrases;
}

std::vector<const Procedure*> reachableFrom(const Procedure& entry) {
  std::vector reached{&entry};
  std::set seen{&entry};
  for (std::size_t done = 0; done < reached.size();) {
    if (const std::optional<Block>& body = reached[done++]->body) {
      forEachStatement(*body, [&](const Statement& statement) {
        const auto* call = std::get_if<Call>(&statement.form);
        if (call != nullptr && seen.insert(call->callee).second) {
          reached.push_back(call->callee);
        }
      });
    }
  }
  return reached;
}

std::vector<const Variable*> assignedVariables(const Block& block) {
  std::map<std::size_t, const Variable*> bySlot;
  forEachStatement(block, [&](const Statement& statement) {
    if (const auto* init = std::get_if<Init>(&statement.form)) {
      bySlot[init->variable->slot] = init->variable;
    } else if (const auto* set = std::get_if<Set>(&statement.form)) {
      bySlot[set->variable->slot] = set->variable;
    } else if (const auto* call = std::get_if<Call>(&statement.form)) {
      for (const Variable* target : call->targets) {
        bySlot[target->slot] = target;
      }
    }
  });
  std::vector<const Variable*> assigned;
  assigned.reserve(bySlot.size());
  for (const auto& [slot, variable] : bySlot) {
    assigned.push_back(variable);
  }
  return assigned;
}

}  // namespace semlab::strata
