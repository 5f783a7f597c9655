#include "ivy/semantics/axioms.hpp"

#include <utility>

#include "common/system/threads.hpp"
#include "ivy/semantics/landmarks.hpp"

namespace semlab::ivy {
namespace {

/// A cell with more values than this is not tried ahead.
constexpr std::uint64_t kMaxProbedValues = 64;

}  // namespace

std::vector<Cell> cellsUnder(const Universe& universe, const std::vector<const Claim*>& axioms) {
  std::vector<bool> mentioned(universe.core().functions.size());
  for (const Claim* axiom : axioms) {
    universe.core().markMentioned(axiom->formula, mentioned);
  }
  std::vector<Cell> cells;
  for (const FunctionId function : universe.stateSymbols()) {
    for (std::uint64_t index = 0; mentioned[function] && index < universe.placement(function).cells;
         ++index) {
      cells.push_back({function, index});
    }
  }
  return cells;
}

AxiomSolver::AxiomSolver(const Universe& universe, const std::vector<const Claim*>& axioms,
                         Budget& budget)
    : evaluator_(universe, budget),
      cells_(cellsUnder(universe, axioms)),
      firstCell_(universe.core().functions.size()),
      waiting_(cells_.size()) {
  for (std::size_t number = 0; number < cells_.size(); ++number) {
    firstCell_[cells_[number].function] = number - cells_[number].index;
  }
  Bindings bindings;
  for (const Claim* axiom : axioms) {
    splitting_.restart();
    split(axiom->formula, bindings, 1);
  }
  revised_.resize(instances_.size());
}

void AxiomSolver::split(const Term& formula, Bindings& bindings, double copies) {
  evaluator_.budget().tick();
  if (formula.kind == Kind::And) {
    for (const Term& conjunct : formula.children) {
      split(conjunct, bindings, copies);
    }
  } else if (formula.kind == Kind::Forall && evaluator_.domainOf(formula).size < kHugeDomain) {
    const Domain& domain = evaluator_.domainOf(formula);
    for (std::uint64_t position = 0; position < domain.size; ++position) {
      bindings.emplace_back(formula.id, domain.at(position));
      split(formula[0], bindings, copies * static_cast<double>(domain.size));
      bindings.pop_back();
    }
  } else {
    instances_.push_back({&formula, bindings});
    if (splitting_.isDue()) {
      splitting_.demand(copies - static_cast<double>(splitting_.done()), evaluator_.budget(),
                        formula.span, "this formula has too many instances");
    }
  }
}

AxiomSolver::Truth AxiomSolver::evaluate(std::size_t instance) {
  evaluator_.budget().tick();
  for (const auto& [variable, value] : instances_[instance].bindings) {
    evaluator_.bindings[variable] = value;
  }
  evaluator_.resume();
  const bool holds = evaluator_.evaluate(*instances_[instance].formula) != 0;
  if (evaluator_.outcome() == Outcome::Undecided) {
    return Truth::Waiting;
  }
  return holds && evaluator_.outcome() == Outcome::Running ? Truth::True : Truth::False;
}

void AxiomSolver::wait(std::size_t instance, Cell cell) {
  waiting_[numberOf(cell)].push_back(instance);
  waits_.push_back(numberOf(cell));
}

void AxiomSolver::assign(Cell cell, Value value) {
  evaluator_.store.set(cell, value);
  assigned_.push_back(cell);
}

bool AxiomSolver::revise(std::size_t instance) {
  if (const Truth truth = evaluate(instance); truth != Truth::Waiting) {
    return truth == Truth::True;
  }
  const Cell cell = evaluator_.wanted();
  const Domain& range = evaluator_.universe().rangeOf(cell);
  wait(instance, cell);
  if (range.size > kMaxProbedValues) {
    return true;
  }
  std::uint64_t survivors = 0;
  Value survivor = 0;
  for (std::uint64_t position = 0; position < range.size; ++position) {
    evaluator_.store.set(cell, range.at(position));
    const Truth truth = evaluate(instance);
    if (truth == Truth::Waiting) {
      wait(instance, evaluator_.wanted());
    }
    if (truth != Truth::False) {
      ++survivors;
      survivor = range.at(position);
    }
  }
  evaluator_.store.forget(cell);
  if (survivors == 1) {
    assign(cell, survivor);
  }
  return survivors > 0;
}

bool AxiomSolver::propagate(std::size_t from) {
  for (std::size_t next = from; next < assigned_.size(); ++next) {
    ++round_;
    // Nothing starts to wait on a cell that has a value, so this list stays as it is.
    for (const std::size_t instance : waiting_[numberOf(assigned_[next])]) {
      if (std::exchange(revised_[instance], round_) != round_ && !revise(instance)) {
        return false;
      }
    }
  }
  return true;
}

void AxiomSolver::backtrack(Level level) {
  for (; assigned_.size() > level.assigned; assigned_.pop_back()) {
    evaluator_.store.forget(assigned_.back());
  }
  for (; waits_.size() > level.waits; waits_.pop_back()) {
    waiting_[waits_.back()].pop_back();
  }
}

bool AxiomSolver::search(std::size_t next, FunctionRef<bool(const Store&)> visit, Random* random) {
  checkStack();
  while (next < cells_.size() && evaluator_.store.has(cells_[next])) {
    ++next;
  }
  if (next == cells_.size()) {
    return visit(evaluator_.store);
  }
  const Domain& range = evaluator_.universe().rangeOf(cells_[next]);
  const std::uint64_t first = random != nullptr ? random->below(range.size) : 0;
  const Level level{assigned_.size(), waits_.size()};
  Forecast forecast(kUntimedTries);
  for (std::uint64_t tried = 0; tried < range.size; ++tried) {
    evaluator_.budget().tick();
    if (forecast.isDue()) {
      forecast.demand(static_cast<double>(range.size - tried), evaluator_.budget(),
                      evaluator_.core().functions[cells_[next].function].span,
                      "this symbol has too many values");
    }
    assign(cells_[next], range.at((first + tried) % range.size));
    if (propagate(level.assigned) && !search(next + 1, visit, random)) {
      return false;
    }
    backtrack(level);
  }
  return true;
}

bool AxiomSolver::forEachModel(FunctionRef<bool(const Store&)> visit, Random* random) {
  bool consistent = true;
  for (std::size_t instance = 0; instance < instances_.size() && consistent; ++instance) {
    consistent = revise(instance);
  }
  const bool finished = !consistent || !propagate(0) || search(0, visit, random);
  backtrack({});
  return finished;
}

}  // namespace semlab::ivy
