#pragma once

#include "ivy/semantics/evaluator.hpp"

namespace semlab::ivy {

/// The cells of the state symbols that `axioms` mention, in the order in which a run chooses them.
std::vector<Cell> cellsUnder(const Universe& universe, const std::vector<const Claim*>& axioms);

/// Finds the finite models of some axioms by backtracking with propagation. Each instance of an
/// axiom is evaluated until it needs a cell without a value, and waits on that cell; trying the
/// cell's values at once shows whether it is forced.
class AxiomSolver {
 public:
  AxiomSolver(const Universe& universe, const std::vector<const Claim*>& axioms, Budget& budget);

  const std::vector<Cell>& cells() const { return cells_; }
  /// Calls `visit` on each model, with a store that has just `cells`, until it returns false.
  /// Says whether it came to the end. With `random`, the models come in a random order.
  bool forEachModel(FunctionRef<bool(const Store&)> visit, Random* random = nullptr);
  /// Leaves only the models with this value in the cell.
  void fix(Cell cell, Value value) { evaluator_.store.set(cell, value); }

 private:
  static constexpr std::uint64_t kUntimedTries = 1024;

  using Bindings = std::vector<std::pair<VariableId, Value>>;
  struct Instance {
    const Term* formula = nullptr;
    Bindings bindings;
  };
  enum class Truth { False, True, Waiting };
  /// How much of the trails to keep when backtracking.
  struct Level {
    std::size_t assigned = 0;
    std::size_t waits = 0;
  };

  /// The quantifiers around `formula` make so many `copies` of it.
  void split(const Term& formula, Bindings& bindings, double copies);
  std::size_t numberOf(Cell cell) const { return firstCell_[cell.function] + cell.index; }
  Truth evaluate(std::size_t instance);
  bool revise(std::size_t instance);
  void wait(std::size_t instance, Cell cell);
  void assign(Cell cell, Value value);
  bool propagate(std::size_t from);
  void backtrack(Level level);
  bool search(std::size_t next, FunctionRef<bool(const Store&)> visit, Random* random);

  Evaluator evaluator_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> firstCell_;  // Of each function.
  std::vector<Instance> instances_;
  Forecast splitting_{kUntimedTries};
  std::vector<std::vector<std::size_t>> waiting_;  // On each cell.
  std::vector<Cell> assigned_;
  std::vector<std::size_t> waits_;      // The cells whose `waiting_` grew, in order.
  std::vector<std::uint64_t> revised_;  // The round in which each instance last was.
  std::uint64_t round_ = 0;
};

}  // namespace semlab::ivy
