#include "strata/run/search.hpp"

#include <deque>
#include <memory>

#include "strata/run/sample.hpp"
#include "strata/semantics/value.hpp"

namespace semlab::strata {
namespace {

/// Ends an attempt early, because it has reached the target or cannot go on.
struct AttemptEnded final : std::exception {};

class Searcher final : public World {
 public:
  Searcher(const Entry& entry, const Plan& start, const Target* target, Oracle& oracle,
           Budget& budget, Random& random)
      : machine_(entry, *this, budget),
        start_(start),
        target_(target),
        oracle_(oracle),
        random_(random) {
    past_.path = PathCondition(start.facts);
  }

  /// Taking the newest alternative is quick, and taking the oldest in turn reaches every run.
  SearchResult run() {
    SearchResult result;
    std::optional<Past> fallback;
    bool fallbackFails = false;
    pending_.push_back({snapshot(), {}});
    try {
      for (bool newest = true; !found_ && !pending_.empty(); newest = !newest) {
        Alternative next = std::move(newest ? pending_.back() : pending_.front());
        newest ? pending_.pop_back() : pending_.pop_front();
        attempt(std::move(next));
        if (!fallback || (machine_.state.failed && !fallbackFails)) {
          fallback = past_;
          fallbackFails = machine_.state.failed;
        }
      }
    } catch (const Inconclusive& limit) {
      gap_ = limit;
    }
    result.plan = concretise(found_ || !fallback ? past_ : *fallback);
    result.found = found_;
    result.gap = found_ ? std::nullopt : gap_;
    return result;
  }

 private:
  struct Past {
    PathCondition path;
    PersistentMap<std::size_t, Event> events;
    std::size_t branches = 0;
  };
  struct Snapshot {
    Configuration configuration;
    Past past;
  };
  /// The picks to make after a snapshot. A step may pick several times, and cannot be paused.
  struct Alternative {
    std::shared_ptr<const Snapshot> from;
    std::vector<bool> picks;
  };

  std::shared_ptr<const Snapshot> snapshot() const {
    return std::make_shared<const Snapshot>(Snapshot{machine_.state, past_});
  }

  void attempt(Alternative alternative) {
    current_ = std::move(alternative);
    picked_ = 0;
    machine_.state = current_.from->configuration;
    past_ = current_.from->past;
    try {
      while (!machine_.state.finished()) {
        fixLoopBounds();
        machine_.step();
        if (picked_ > 0) {
          current_ = {snapshot(), {}};
          picked_ = 0;
        }
      }
      found_ = target_ == nullptr;
    } catch (const Blocked&) {
      return;
    } catch (const AttemptEnded&) {
      return;
    }
  }

  /// Leaves the other answer for later.
  bool pick(bool preferred) {
    if (picked_ == current_.picks.size()) {
      pending_.push_back(current_);
      pending_.back().picks.push_back(!preferred);
      current_.picks.push_back(preferred);
    }
    return current_.picks[picked_++];
  }

  std::optional<bool> hintFor(const Statement& statement) const {
    return target_ != nullptr ? target_->guide(statement, past_.branches) : std::nullopt;
  }

  /// A loop over an open guard costs a query each time round, so values are tried for it first.
  void fixLoopBounds() {
    const Statement* statement = machine_.state.statement();
    const auto* loop = statement != nullptr ? std::get_if<While>(&statement->form) : nullptr;
    const auto* transfer = statement != nullptr ? std::get_if<Transfer>(&statement->form) : nullptr;
    if ((loop == nullptr || !loop->guard) && (transfer == nullptr || !transfer->guard)) {
      return;
    }
    for (const Variable* variable : (loop != nullptr ? loop->guard : transfer->guard)->reads) {
      Term& slot = machine_.state.slot(*variable);
      if (!slot->value && !slot.is(Form::Variable) && isWritable(slot->type) &&
          !hintFor(*statement) && pick(true)) {
        slot = fixed(slot);
      }
    }
  }

  Term fixed(const Term& open) {
    Term value = sampleValue(open->type, machine_.entry().module->factory, random_);
    if (oracle_.canHold(past_.path, term::equality(open, value)) != true) {
      value = oracle_.valuesOf(past_.path, {open}).front();
    }
    if (!value) {
      throw AttemptEnded();
    }
    past_.path.add(term::equality(open, value));
    return value;
  }

  const Event* forcedEvent() const {
    return past_.events.size() < start_.events.size() ? &start_.events[past_.events.size()]
                                                      : nullptr;
  }

  bool branch(const Statement& statement, const Term& guard) override {
    bool way = guard && guard.isTrue();
    if (!guard && forcedEvent() != nullptr) {
      way = std::get<bool>(*forcedEvent());
    } else if (!guard || !guard->value) {
      const std::optional<bool> hint = hintFor(statement);
      way = pick(hint ? *hint : random_.oneIn(2));
    }
    ++past_.branches;
    if (!guard) {
      past_.events.set(past_.events.size(), way);
    } else if (!guard->value && !admit(way ? guard : oracle_.negation(guard))) {
      throw AttemptEnded();
    }
    return way;
  }

  Term arbitrary(const Variable& variable, const Type& type) override {
    const auto number = static_cast<std::uint32_t>(past_.events.size());
    Term value = forcedEvent() != nullptr ? std::get<Term>(*forcedEvent())
                                          : term::unknown({variable.name, number}, type);
    past_.events.set(number, value);
    return value;
  }

  Term settle(const Term& open) override { return open; }

  bool admit(const Term& open) override {
    if (target_ != nullptr && ++questions_ > target_->mostQuestions) {
      limitReached({}, "the search asked the solver too often");
    }
    const std::optional<bool> possible = oracle_.canHold(past_.path, open);
    if (!possible && target_ != nullptr) {
      throw oracle_.cannotDecide(open);
    }
    if (!possible) {
      gap_ = oracle_.cannotDecide(open);
    } else if (*possible) {
      past_.path.add(open);
    }
    return possible == true;
  }

  /// Any other check comes out as the values happen to make it.
  bool holds(const Term& open, const Site& site) override {
    return target_ == nullptr || site != target_->site || !admit(oracle_.negation(open));
  }

  void fail(const Site& site, FunctionRef<std::string()> /*message*/) override {
    if (target_ != nullptr && site == target_->site) {
      found_ = true;
      throw AttemptEnded();
    }
  }

  void cover(const Site& site, FunctionRef<Term()> condition) override {
    if (target_ != nullptr && site == target_->site) {
      const Term truth = condition();
      found_ = truth->value ? truth.isTrue() : admit(truth);
      if (found_) {
        throw AttemptEnded();
      }
    }
  }

  /// Z3 gives values to the unknowns that the path condition speaks of, and chance to the others.
  Plan concretise(const Past& past) {
    Plan plan{{}, past.path.terms()};
    const std::set<std::uint32_t> constrained = past.path.unknowns();
    std::vector<Term> asked;
    past.events.forEach([&](std::size_t number, const Event& event) {
      const Term* value = std::get_if<Term>(&event);
      const bool open =
          value != nullptr && number >= start_.events.size() && isWritable((*value)->type);
      if (open && !constrained.contains(static_cast<std::uint32_t>(number))) {
        plan.events.emplace_back(
            sampleValue((*value)->type, machine_.entry().module->factory, random_));
        return;
      }
      plan.events.push_back(event);
      if (open) {
        asked.push_back(*value);
      }
    });
    const std::vector<Term> values = asked.empty() ? asked : oracle_.valuesOf(past.path, asked);
    for (std::size_t index = 0; index < asked.size(); ++index) {
      if (values[index]) {
        plan.events[asked[index].as<Unknown>().number] = values[index];
        plan.facts.push_back(term::equality(asked[index], values[index]));
      }
    }
    return plan;
  }

  StatementMachine machine_;
  const Plan& start_;
  const Target* target_;
  Oracle& oracle_;
  Random& random_;

  std::deque<Alternative> pending_;
  Alternative current_;
  std::size_t picked_ = 0;
  Past past_;
  std::size_t questions_ = 0;
  bool found_ = false;
  std::optional<Inconclusive> gap_;
};

}  // namespace

SearchResult findRun(const Entry& entry, const Plan& start, Oracle& oracle, Budget& budget,
                     Random& random) {
  return Searcher(entry, start, nullptr, oracle, budget, random).run();
}

SearchResult findRunTo(const Target& target, const Entry& entry, smt::Solver& solver,
                       Budget& budget) {
  Oracle oracle(*entry.module, budget, solver);
  Random random(0);
  const Plan nothing;
  return Searcher(entry, nothing, &target, oracle, budget, random).run();
}

}  // namespace semlab::strata
