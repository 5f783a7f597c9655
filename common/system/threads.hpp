#pragma once

#include <cstddef>
#include <memory>

#include "common/system/function_ref.hpp"

namespace semlab {

/// Runs `work` on a stack deep enough for the most nested syntax tree, and passes on its exception.
/// Commands, tests and workers all run on one.
void withLargeStack(FunctionRef<void()> work);

/// Ends the command at a limit if the stack is nearly used up. Call it in any recursion whose depth
/// the nesting limit does not bound: over values, inferred types or generated terms.
void checkStack();

/// From now on, a recursion without `checkStack` that uses the stack up ends in `endExhausted`.
void catchStackOverflow();

/// The cores that this process may run on.
std::size_t availableCores();
/// At least 1, and so few that under `ulimit -v` their stacks leave room for the work.
std::size_t mostThreads();

/// A fixed team of threads; the caller is worker 0.
class Workers {
 public:
  explicit Workers(std::size_t count);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  std::size_t count() const;
  /// Calls `task(worker, index)` for each index below `tasks`, handing them out in order. After an
  /// exception no more are handed out, and the one from the lowest index is passed on.
  void forEach(std::size_t tasks, FunctionRef<void(std::size_t, std::size_t)> task);

 private:
  class Team;
  std::unique_ptr<Team> team_;
};

}  // namespace semlab
