#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "common/source/diagnostic.hpp"
#include "common/step/budget.hpp"
#include "corerl/semantics/code_server.hpp"

namespace semlab::corerl {

class Engine;

/// Sees what the Instruments of the code report. Terms are valid only during a call.
class Watcher {
 public:
  static constexpr bool kWatching = true;

  virtual ~Watcher() = default;

  /// The patterns and the guard of `clause` have passed.
  virtual void took(const Clause& /*clause*/) {}

  /// Returns a mark, which comes back when the judgment ends or catches. A judgment in tail
  /// position is never left: it ends, with the same values, when one round it does.
  virtual std::size_t enter(const Judgment& /*judgment*/, const Term* /*frame*/) { return 0; }
  virtual void leave(std::size_t /*mark*/, Terms /*values*/) {}
  /// Every judgment inside the marked one has ended in `exception`.
  virtual void caught(std::size_t /*mark*/, const Exception& /*exception*/) {}
  virtual void matched(const PatternMatch& /*match*/, const Term* /*frame*/) {}
};

/// How a call ended. Its terms are valid until the evaluator's next call; `Heap::copy` keeps them.
struct Outcome {
  Term value = Term::none();           ///< If it returned.
  std::optional<Exception> exception;  ///< If nothing caught it.
  std::optional<Diagnostic> stuck;     ///< If no rule applied.
  Term dictionary;                     ///< The process dictionary at the end, as a map.
  Accidents::Seen seen;
};

/// The machine. It owns a heap and a stack, so each thread needs its own.
class Evaluator {
 public:
  /// One step of `budget` pays for applying one function.
  Evaluator(CodeServer& code, Budget& budget, Writer output);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  ~Evaluator();

  /// Applies a function of a module, with an empty process dictionary. Arguments in a permanent
  /// heap are used where they are; others are copied. A limit or an unsupported feature is thrown
  /// as Inconclusive, after which the evaluator is ready for another call.
  Outcome call(const Function& function, Terms arguments, Watcher* watcher = nullptr);

  /// From now on a step also pays for each 32 words that the program builds, so that fuel bounds
  /// the work on large integers and lists too. The total does not depend on earlier calls.
  void chargeForAllocation();
  /// For the calls from now on.
  void setAccidents(Accidents accidents);

 private:
  std::unique_ptr<Engine> engine_;
};

}  // namespace semlab::corerl
