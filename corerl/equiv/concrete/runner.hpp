#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "corerl/equiv/code/walk.hpp"
#include "corerl/equiv/inputs/trial.hpp"
#include "corerl/semantics/machine.hpp"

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
  bool wasApplied = false;  ///< The function gave a fun, and this is what that did.
  Span raisedAt;
  std::optional<Diagnostic> refusal;  ///< If unsupported.

  bool hasEnded() const { return end == End::Returned || end == End::Raised; }
};

/// Notes which clauses of a Reach a run takes, by their index there.
class ClauseLog final : public Watcher {
 public:
  explicit ClauseLog(const Reach& reach);

  void took(const Clause& clause) override;
  void clear();

  /// The first clauses taken, in order.
  const std::vector<std::uint32_t>& trail() const { return trail_; }
  /// Each clause that was taken, once.
  const std::vector<std::uint32_t>& taken() const { return taken_; }
  std::uint32_t timesTaken(std::uint32_t clause) const { return counts_[clause]; }

 private:
  std::unordered_map<const Clause*, std::uint32_t> indices_;
  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> taken_;
  std::vector<std::uint32_t> trail_;
};

/// Runs one side on the machine. Each thread needs its own. Only the deadline of the budget and
/// Ctrl-C are thrown; all else is a Behaviour.
class Runner {
 public:
  Runner(const Side& side, const Reach& reach, const Budget& budget);

  const Behaviour& run(const Trial& trial, std::uint64_t fuel);
  const Behaviour& call(const RemoteName& name, Terms arguments, std::uint64_t fuel);

  const Behaviour& behaviour() const { return behaviour_; }
  const ClauseLog& clauses() const { return clauses_; }

 private:
  void start(std::uint64_t fuel);
  void apply(const Function& function, Terms arguments);
  void applyResult(Term arguments);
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
