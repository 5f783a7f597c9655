#include "ivy/semantics/planner.hpp"

#include <algorithm>
#include <utility>

#include "ivy/semantics/axioms.hpp"

namespace semlab::ivy {
namespace {

constexpr std::uint64_t kStepsPerPlan = 30'000'000;
/// A run that makes this many choices without being blocked is as good as through.
constexpr std::size_t kMaxPlannedChoices = 1'000'000;
constexpr std::uint64_t kOddsOfAnyCall = 8;

bool getsThrough(Outcome outcome) {
  return outcome != Outcome::Blocked && outcome != Outcome::OutOfRange &&
         outcome != Outcome::Unspecified;
}

}  // namespace

/// Repeats some given decisions, and runs through all that can follow them, each from a random
/// start.
class Planner::Rehearsal final : public Chooser {
 public:
  Rehearsal(Decisions given, Random* random) : given_(std::move(given)), random_(random) {}

  const Decisions& made() const { return made_; }
  bool next() {
    made_.clear();
    while (!points_.empty() && ++points_.back().tried == points_.back().count) {
      points_.pop_back();
    }
    return !points_.empty();
  }
  std::string supply(std::string_view /*what*/, Invent /*invent*/) override {
    internalError("Ivy numbers all its choices");
  }

 private:
  struct Point {
    std::uint64_t first = 0;
    std::uint64_t count = 0;
    std::uint64_t tried = 0;
  };

  std::uint64_t decide(const Choice& choice) override {
    if (made_.size() < given_.size()) {
      return made_.emplace_back(given_[made_.size()]);
    }
    const std::size_t depth = made_.size() - given_.size();
    if (depth == kMaxPlannedChoices) {
      limitReached({}, "too many choices to rehearse");
    }
    if (depth == points_.size()) {
      points_.push_back({random_ != nullptr ? random_->below(choice.count) : 0, choice.count});
    }
    const Point& point = points_[depth];
    return made_.emplace_back((point.first + point.tried) % point.count);
  }

  Decisions given_;
  Random* random_;
  Decisions made_;
  std::vector<Point> points_;
};

Planner::Planner(const Universe& universe, const Budget& budget, bool strict,
                 const std::vector<Term>& calls)
    : runBudget_(budget), budget_(budget), stage_(universe, budget_), calls_(calls) {
  stage_.strict = strict;
}

std::string Planner::supply(std::string_view what, Invent invent) {
  return decider->supply(what, invent);
}

std::uint64_t Planner::decide(const Choice& choice) {
  const auto planned = [&](Random& random) { return draw(choice.count, random); };
  const std::uint64_t taken =
      decider->choose({choice.what, choice.count, choice.describe, planned, choice.offered});
  if (taken_.size() < plan_.size() && plan_[taken_.size()] != taken) {
    plan_.clear();
    planned_ = false;
  }
  return taken_.emplace_back(taken);
}

std::uint64_t Planner::draw(std::uint64_t count, Random& random) {
  if (!std::exchange(planned_, true)) {
    planDepth_ = 0;
    // Most enabled calls of a model change nothing, and a walk of those would show little.
    if (!state_) {
      planOpening(random);
    } else if (random.oneIn(kOddsOfAnyCall) || !planAction(taken_, &random, true)) {
      planAction(taken_, &random, false);
    }
  }
  return taken_.size() < plan_.size() ? plan_[taken_.size()] : random.below(count);
}

void Planner::beginAction(const Store& state) {
  if (!state_) {
    stage_.bindAllAxioms();
  }
  state_ = state;
  taken_.clear();
  plan_.clear();
  planned_ = false;
}

bool Planner::canMove(std::optional<std::uint64_t> action) {
  const Decisions plan = plan_;
  metRange_ = false;
  const bool isChoice = action && stage_.core().exports.size() > 1;
  const bool found = planAction(isChoice ? Decisions{*action} : Decisions{}, nullptr, false);
  plan_ = plan;
  return found;
}

void Planner::renewBudget() {
  budget_ = runBudget_;
  budget_.refuel(kStepsPerPlan);
  gaveUp_ = false;
}

bool Planner::rehearse(Decisions given, Random* random, FunctionRef<bool()> play) {
  Rehearsal rehearsal(std::move(given), random);
  stage_.chooser = &rehearsal;
  try {
    do {
      const std::uint64_t before = budget_.steps();
      const bool through = play();
      // If nothing gets through, the run shows the attempt that got furthest.
      if (through || budget_.steps() - before >= planDepth_) {
        plan_ = rehearsal.made();
        planDepth_ = budget_.steps() - before;
      }
      if (through) {
        return true;
      }
    } while (rehearsal.next());
  } catch (const Inconclusive&) {
    // The run itself will meet an unsupported feature or a deadline, and can say where.
    gaveUp_ = budget_.outOfFuel();
    plan_ = rehearsal.made();
    return true;
  }
  return false;
}

bool Planner::planAction(Decisions given, Random* random, bool mustMatter) {
  renewBudget();
  return rehearse(std::move(given), random, [&] {
    stage_.store = *state_;
    const Term call = stage_.chooseCall();
    const Outcome outcome = stage_.run(call);
    metRange_ = metRange_ || outcome == Outcome::OutOfRange;
    const bool idle = outcome == Outcome::Done && stage_.store.state() == state_->state();
    return getsThrough(outcome) && outcome != Outcome::Undone && !(mustMatter && idle);
  });
}

bool Planner::playOpening() {
  if (stage_.chooseBackground() != nullptr) {
    return false;
  }
  Outcome outcome = stage_.run(stage_.core().start);
  for (std::size_t next = 0; outcome == Outcome::Done || outcome == Outcome::Undone; ++next) {
    stage_.completeState();
    if (next == calls_.size() || stage_.brokenClaim() != nullptr) {
      return true;
    }
    outcome = stage_.run(calls_[next]);
  }
  return getsThrough(outcome);
}

void Planner::planOpening(Random& random) {
  renewBudget();
  const Universe& universe = stage_.universe();
  try {
    AxiomSolver solver(universe, universe.core().background(), budget_);
    std::vector<Cell> chosen = solver.cells();
    std::erase_if(chosen, [&](Cell cell) { return universe.rangeOf(cell).size == 1; });
    for (std::size_t index = 0; index < std::min(taken_.size(), chosen.size()); ++index) {
      solver.fix(chosen[index], universe.rangeOf(chosen[index]).at(taken_[index]));
    }
    const auto tryModel = [&](const Store& model) {
      Decisions given = taken_;
      for (std::size_t index = given.size(); index < chosen.size(); ++index) {
        given.push_back(universe.rangeOf(chosen[index]).positionOf(model.get(chosen[index])));
      }
      return !rehearse(std::move(given), &random, [&] { return playOpening(); });
    };
    solver.forEachModel(tryModel, &random);
  } catch (const Inconclusive&) {
    if (!budget_.outOfFuel()) {
      throw;
    }
    gaveUp_ = true;
  }
}

}  // namespace semlab::ivy
