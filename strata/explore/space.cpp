#include "strata/explore/space.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "strata/explore/codec.hpp"
#include "strata/run/entry.hpp"
#include "strata/run/run.hpp"
#include "strata/semantics/value.hpp"

// A state is a configuration just after a choice, or at the head of a loop. Arbitrary values stay
// unknowns, so that Z3 decides each branch and check for all of them at once. At the head of a loop
// and at the end they are enumerated, so that equal states can be recognised.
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

class Runs final : public StateSpace, private World {
 public:
  Runs(const Entry& entry, std::size_t sampleSize, Budget& budget)
      : machine_(entry, *this, budget),
        budget_(budget),
        oracle_(*entry.module, budget),
        sampleSize_(sampleSize) {}

  void initial(Successors& out) override { out.add(codec_.pack(machine_.state, {})); }

  void expand(State state, Successors& out) override {
    forEachMove(state, [&](const Move& move) {
      if (move.gap) {
        out.incomplete(*move.gap);
      }
      if (move.failure) {
        out.fail(move.failure->second);
      } else if (move.outcome) {
        out.mark("finished");
        out.outcome(*move.outcome);
      } else if (move.next) {
        out.add(*move.next, [&] { return move.label; });
      }
      return !move.failure;
    });
  }

  /// The branches of the path guide a search, which finds the values to go with them.
  Script scriptFor(const Path& path) override {
    std::vector<bool> ways;
    Site site;
    for (std::size_t index = 0; index < path.size(); ++index) {
      forEachMove(path[index], [&](const Move& move) {
        const bool follows =
            index + 1 < path.size() ? move.next == path[index + 1] : move.failure.has_value();
        if (follows) {
          ways.insert(ways.end(), move.ways.begin(), move.ways.end());
          site = move.failure ? move.failure->first : site;
        }
        return !follows;
      });
    }
    const Target target{site, [&](const Statement& /*statement*/, std::size_t passed) {
                          return passed < ways.size() ? std::optional<bool>(ways[passed])
                                                      : std::nullopt;
                        }};
    SearchResult result = findRunTo(target, machine_.entry(), oracle_, budget_);
    return witnessOf(std::move(result.plan), site, machine_.entry(), budget_)
        .value_or(Script{{}, optionsOf(machine_.entry())});
  }

  Doc show(State state) override {
    Configuration configuration;
    codec_.unpack(state, configuration);
    return strata::show(configuration);
  }

  void conclude(const Exploration& exploration, Report& report) override {
    if (report.status == Status::Ok && exploration.exhausted() && !leftSomeOut_ &&
        !exploration.marked("finished") && blockedAt_ != nullptr) {
      report.diagnostics.push_back(describeBlocked(*blockedAt_));
      report.giveUp(Reason::Blocked);
    }
  }

 private:
  /// The steps from one state to the next, under one combination of choices.
  struct Move {
    std::optional<std::string> next;
    std::optional<std::string> outcome;
    std::optional<std::pair<Site, Diagnostic>> failure;
    std::optional<Inconclusive> gap;
    std::vector<bool> ways;  ///< Of all its branches, free or not.
    std::string label;       ///< What was chosen.
  };

  /// Stops when `visit` returns false.
  void forEachMove(State state, FunctionRef<bool(const Move&)> visit) {
    const std::string from(state);
    chooser_ = ExhaustiveChooser();
    do {
      move_ = {};
      path_ = PathCondition(codec_.unpack(from, machine_.state));
      usedUnknowns_.reset();
      try {
        makeMove();
      } catch (const Blocked& blocked) {
        blockedAt_ = blockedAt_ != nullptr ? blockedAt_ : blocked.assumption;
      } catch (const MoveEnded&) {
        move_.next.reset();
      }
      leftSomeOut_ = leftSomeOut_ || move_.gap;
    } while (visit(move_) && chooser_.next());
  }

  void makeMove() {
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

  Footprint footprintOfStore() const {
    std::vector<Term> open;
    std::copy_if(machine_.state.store.begin(), machine_.state.store.end(), std::back_inserter(open),
                 [](const Term& value) { return value && value->hasUnknowns; });
    return Footprint::of(open);
  }

  /// A fact that leads to no variable and no function can never matter again.
  std::vector<Term> liveFacts() const {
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
  void enumerate(const Variable& variable) {
    Term& slot = machine_.state.slot(variable);
    if (!slot || slot->value || slot.is(Form::Variable) || !isWritable(slot->type)) {
      return;
    }
    const std::optional<std::vector<Term>> all = allValues(slot->type, kLargestFiniteType);
    const bool unconstrained =
        slot.is(Form::Unknown) && !path_.unknowns().contains(slot.as<Unknown>().number);
    const Oracle::Range range = all && unconstrained
                                    ? Oracle::Range{*all, true}
                                    : oracle_.rangeOf(path_, slot, all ? all->size() : sampleSize_);
    if (range.values.empty()) {
      return;
    }
    if (!range.complete) {
      const Statement* place = machine_.state.statement();
      move_.gap = Inconclusive(
          Reason::Limit, place != nullptr ? place->span : machine_.entry().procedure->name.span,
          fmt::format("`{}` was sampled: only {} of its values were tried; --values tries more",
                      toText(variable), range.values.size()));
    }
    const Term value = range.values[chooser_.choose({"value", range.values.size()})];
    path_.add(term::equality(slot, value));
    slot = value;
    note(toText(variable) + " = " + toText(value));
  }

  void note(const std::string& choice) {
    move_.label += (move_.label.empty() ? "" : ", ") + choice;
  }

  bool branch(const Statement& /*statement*/, const Term& guard) override {
    const bool open = !guard || !guard->value;
    const bool way = open ? chooser_.choose({"branch", 2}) == 0 : guard.isTrue();
    if (open) {
      note(way ? "first way" : "second way");
    }
    if (open && guard && !admit(way ? guard : oracle_.negation(guard))) {
      throw MoveEnded();
    }
    move_.ways.push_back(way);
    return way;
  }

  /// It takes the least number that is free, so that the same situation is the same state.
  Term arbitrary(const Variable& variable, const Type& type) override {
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

  Term settle(const Term& open) override { return open; }

  bool holds(const Term& open, const Site& /*site*/) override {
    return !admit(oracle_.negation(open));
  }

  bool admit(const Term& open) override {
    const std::optional<bool> possible = oracle_.canHold(path_, open);
    if (!possible) {
      move_.gap = oracle_.cannotDecide(open);
    } else if (*possible) {
      path_.add(open);
    }
    return possible == true;
  }

  void fail(const Site& site, FunctionRef<std::string()> message) override {
    move_.failure.emplace(site, Diagnostic::error(site.span, message()));
    throw MoveEnded();
  }

  StatementMachine machine_;
  Budget& budget_;
  Oracle oracle_;
  std::size_t sampleSize_;
  StateCodec codec_;
  const Phrase* blockedAt_ = nullptr;
  bool leftSomeOut_ = false;

  // The move that is being made.
  ExhaustiveChooser chooser_;
  Move move_;
  PathCondition path_;
  std::optional<std::set<std::uint32_t>> usedUnknowns_;
};

}  // namespace

std::unique_ptr<StateSpace> runsOf(const Entry& entry, std::size_t sampleSize, Budget& budget) {
  return std::make_unique<Runs>(entry, sampleSize, budget);
}

}  // namespace semlab::strata
