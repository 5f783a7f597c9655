#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <string_view>

#include "common/command/context.hpp"
#include "common/smt/solver.hpp"
#include "common/step/pace.hpp"
#include "common/system/threads.hpp"

namespace semlab {

/// Spreads numbered queries over `--jobs` threads so that no answer depends on their number.
///
/// What Z3 did before changes the models that it finds. So the queries are cut into batches by
/// their count alone, and each batch is asked in order, of a solver of its own. The first batch of
/// every `run` keeps the same solver, and work that fits one batch starts no thread.
class SolverTeam {
 public:
  /// The queries from `begin` to before `end`.
  struct Batch {
    std::size_t worker = 0;  ///< Below `size()`, and always the same thread. 0 is the caller.
    std::size_t begin = 0;
    std::size_t end = 0;
    smt::Solver& solver;  ///< It holds no assertion, and must be left so.
  };

  explicit SolverTeam(const Context& context);

  std::size_t size() const { return size_; }
  /// Calls `ask` on batches of at least `leastBatch` queries, which should take longer than Z3
  /// takes to start. An Inconclusive from it, as at Ctrl-C, ends this run and all later ones.
  void run(std::size_t queries, std::size_t leastBatch, FunctionRef<void(const Batch&)> ask);
  /// For tasks of unequal size that `reset` their solver and ask it for no model, so that any
  /// solver will do. Each thread keeps one, and takes the next task when it is free. Between them
  /// the tasks have so many `queries`. It stops as `run` does.
  void shareOut(std::size_t tasks, std::size_t queries,
                FunctionRef<void(std::size_t task, smt::Solver&)> ask);
  /// Precedes each query, on its thread: shows progress, and looks at the limits and Ctrl-C.
  void announce(std::string_view name);
  /// Why some queries were not asked, if so.
  const std::optional<Inconclusive>& stopped() const { return stopped_; }

 private:
  /// Calls `work(worker, index)` for each index below `parts`, on threads only if `spread`.
  void forEach(std::size_t parts, bool spread, std::size_t queries,
               FunctionRef<void(std::size_t, std::size_t)> work);

  const Context& context_;
  std::size_t size_;
  std::optional<Inconclusive> stopped_;
  std::optional<Workers> workers_;
  smt::Solver
      resident_;  // After the workers, since its process ends with the thread that began it.

  std::mutex progressMutex_;
  std::size_t announced_ = 0;
  std::size_t queries_ = 0;
  Pace pace_;
};

}  // namespace semlab
