#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "corerl/equiv/concrete/clause_log.hpp"

namespace semlab::corerl::equiv {

/// What one version did with an input. Its terms are valid until its Runner's next call.
struct Behaviour {
  enum class End { Returned, Raised, OutOfFuel, OutOfRoom, Unsupported };

  End end = End::Returned;
  Term value;  ///< Or the reason of the exception.
  Term exceptionClass;
  Term dictionary;
  std::string output;
  std::string errorOutput;
  std::uint64_t steps = 0;
  bool wasApplied = false;   ///< The function gave a fun, and this is what that did.
  bool hasFuelLeft = false;  ///< It was stopped because its heap or stack was full.
  Accidents::Seen seen;
  Span raisedAt;
  std::optional<Diagnostic> refusal;  ///< If unsupported.

  bool hasEnded() const { return end == End::Returned || end == End::Raised; }
};

/// Whether the whole process has reached its limit, which need not be this thread's doing.
bool isOutOfMemory(const Inconclusive& why, const Limits& limits);

/// Runs one side on the machine. Each thread needs its own. Only the deadline, Ctrl-C and the
/// memory of the process are thrown; all else is a Behaviour.
class Runner {
 public:
  Runner(const Side& side, const Reach& reach, const Budget& budget);

  /// `inputs` is a tuple.
  const Behaviour& run(Term inputs, std::uint64_t fuel, Accidents accidents = {});
  bool canApplyResult(std::size_t arity) const;
  /// Goes on from the last run, which returned a fun, by applying that to a tuple's elements.
  void applyResult(Term arguments);
  const Behaviour& call(const RemoteName& name, Terms arguments, std::uint64_t fuel);

  const Behaviour& behaviour() const { return behaviour_; }
  const ClauseLog& clauses() const { return clauses_; }

 private:
  void start(std::uint64_t fuel, Accidents accidents);
  void apply(const Function& function, Terms arguments);
  void noteStop(const Inconclusive& why);

  const Side& side_;
  const Function& entry_;
  Budget budget_;
  Evaluator evaluator_;
  Behaviour behaviour_;
  ClauseLog clauses_;
  Heap scratch_;
};

}  // namespace semlab::corerl::equiv
