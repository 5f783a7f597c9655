#include "strata/explore/moves.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "strata/semantics/value.hpp"

namespace semlab::strata {
namespace {

/// A type with no more values than this is never sampled.
constexpr std::size_t kLargestFiniteType = 256;

bool startsIteration(const Statement& statement) {
  const auto* transfer = std::get_if<Transfer>(&statement.form);
  return std::holds_alternative<While>(statement.form) ||
         (transfer != nullptr &&
          std::any_of(transfer->targets.begin(), transfer->targets.end(), [&](const Block* target) {
            return target->span.begin <= statement.span.begin;
          }));
}

/// Ends a move that has failed, or that has taken a way that is impossible.
struct MoveEnded final : std::exception {};

}  // namespace

MoveMaker::MoveMaker(const Entry& entry, std::size_t sampleSize, TermNumbers::Shared& terms)
    : machine_(entry, *this, budget_), sampleSize_(sampleSize), codec_(entry, terms) {
  oracle_.emplace(*entry.module, budget_, solver_);
}

void MoveMaker::sampleRepeatably() {
  oracle_.emplace(*machine_.entry().module, budget_, solver_, Oracle::Sampling::Repeatable);
}

Doc MoveMaker::show(State state) {
  codec_.unpack(state, machine_.state);
  return strata::show(machine_.state);
}

void MoveMaker::forEachMove(State state, const Budget& budget,
                            FunctionRef<bool(const Move&)> visit) {
  budget_ = budget;
  chooser_ = ExhaustiveChooser();
  do {
    move_ = {};
    path_ = PathCondition(codec_.unpack(state, machine_.state));
    usedUnknowns_.reset();
    try {
      makeMove();
    } catch (const Blocked& blocked) {
      move_.blockedAt = blocked.assumption;
    } catch (const MoveEnded&) {
      move_.next.reset();
    }
  } while (visit(move_) && chooser_.next());
}

Span MoveMaker::place() const {
  const Statement* statement = machine_.state.statement();
  return statement != nullptr ? statement->span : machine_.entry().procedure->name.span;
}

void MoveMaker::makeMove() {
  Configuration& state = machine_.state;
  const auto atLoop = [&] {
    return state.statement() != nullptr && startsIteration(*state.statement());
  };
  do {
    machine_.step();
  } while (move_.label.empty() && !state.finished() && !atLoop());

  if (state.finished()) {
    for (const Variable* output : machine_.entry().procedure->outputs) {
      enumerate(*output);
    }
    move_.outcome = showOutputs(state);
    return;
  }
  if (atLoop()) {
    for (const Variable& variable : state.activations.back().procedure->variables) {
      const bool isCollection =
          variable.type.is(TypeKind::Map) || variable.type.is(TypeKind::Sequence);
      if (!isCollection) {
        enumerate(variable);
      }
    }
  }
  move_.next = codec_.pack(state, liveFacts());
}

Footprint MoveMaker::footprintOfStore() const {
  std::vector<Term> open;
  std::copy_if(machine_.state.store.begin(), machine_.state.store.end(), std::back_inserter(open),
               [](const Term& value) { return value && value->hasUnknowns; });
  return Footprint::of(open);
}

/// A fact that leads to no variable and no function can never matter again.
std::vector<Term> MoveMaker::liveFacts() const {
  const std::vector<const Formula*> facts = path_.formulas();
  if (facts.empty()) {
    return {};
  }
  Footprint reach = footprintOfStore();
  for (const Formula* fact : facts) {
    reach.globals.insert(fact->footprint.globals.begin(), fact->footprint.globals.end());
  }
  return relevant(facts, reach);
}

/// Gives the variable each value that it can have, in turn.
void MoveMaker::enumerate(const Variable& variable) {
  Term& slot = machine_.state.slot(variable);
  if (!slot || slot->value || slot.is(Form::Variable) || !isWritable(slot->type)) {
    return;
  }
  const std::optional<std::vector<Term>> all = allValues(slot->type, kLargestFiniteType);
  const bool unconstrained =
      slot.is(Form::Unknown) && !path_.unknowns().contains(slot.as<Unknown>().number);
  const Oracle::Range range = all && unconstrained
                                  ? Oracle::Range{*all, true}
                                  : oracle_->rangeOf(path_, slot, all ? all->size() : sampleSize_);
  if (range.values.empty()) {
    return;
  }
  if (!range.complete) {
    move_.gap = Inconclusive(
        Reason::Limit, place(),
        fmt::format("`{}` was sampled: only {} of its values were tried; --values tries more",
                    toText(variable), range.values.size()));
  }
  const Term value = range.values[chooser_.choose({"value", range.values.size()})];
  path_.add(term::equality(slot, value));
  slot = value;
  note(toText(variable) + " = " + excerpt(value));
}

void MoveMaker::note(const std::string& choice) {
  move_.label += (move_.label.empty() ? "" : ", ") + choice;
}

bool MoveMaker::branch(const Statement& /*statement*/, const Term& guard) {
  const bool open = !guard || !guard->value;
  const bool way = open ? chooser_.choose({"branch", 2}) == 0 : guard.isTrue();
  if (open) {
    note(way ? "first way" : "second way");
  }
  if (open && guard && !admit(way ? guard : oracle_->negation(guard))) {
    throw MoveEnded();
  }
  move_.ways.push_back(way);
  return way;
}

/// It takes the least number that is free, so that the same situation is the same state.
Term MoveMaker::arbitrary(const Variable& variable, const Type& type) {
  if (!usedUnknowns_) {
    usedUnknowns_ = path_.unknowns();
    usedUnknowns_->merge(footprintOfStore().unknowns);
  }
  std::uint32_t number = 0;
  while (!usedUnknowns_->insert(number).second) {
    ++number;
  }
  return term::unknown({variable.name, number}, type);
}

Term MoveMaker::settle(const Term& open) { return open; }

bool MoveMaker::holds(const Term& open, const Site& /*site*/) {
  return !admit(oracle_->negation(open));
}

bool MoveMaker::admit(const Term& open) {
  const std::optional<bool> possible = oracle_->canHold(path_, open);
  if (!possible) {
    move_.gap = oracle_->cannotDecide(open, place());
  } else if (*possible) {
    path_.add(open);
  }
  return possible == true;
}

void MoveMaker::fail(const Site& site, FunctionRef<std::string()> message) {
  move_.failure.emplace(site, Diagnostic::error(site.span, message()));
  throw MoveEnded();
}

}  // namespace semlab::strata
