#include "ivy/verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/command/solver_team.hpp"
#include "ivy/verify/counterexample.hpp"
#include "ivy/verify/explanation.hpp"
#include "ivy/verify/prover.hpp"
#include "ivy/verify/stratification.hpp"
#include "ivy/verify/tasks.hpp"

namespace semlab::ivy {
namespace {

constexpr std::size_t kMaxCounterexamples = 10;
constexpr double kSecondsForCounterexamples = 8;

/// What has been found out about one Task.
struct Findings {
  std::vector<Ruling> rulings;
  std::optional<Undecidability> undecidability;
};

class Verifier {
 public:
  Verifier(const Model& model, Context& context)
      : context_(context),
        report_(context.report),
        agenda_(model, context),
        tasks_(agenda_.tasks()),
        team_(context) {}

  void run(Explorer explore) {
    decideAll();
    const bool wasStopped = reportStop();
    for (std::size_t index = 0; index < tasks_.size(); ++index) {
      reportTask(tasks_[index], findings_[index]);
    }
    if (!wasStopped && !reportStop() && stepFailed_) {
      context_.progress("looking for a run that reaches the failure");
      reportReachability(explore, sizes_, context_);
    }
  }

 private:
  /// After Ctrl-C or a limit the team starts no more work, and what it decided is still reported.
  bool reportStop() {
    if (team_.stopped()) {
      report_.giveUp(*team_.stopped());
    }
    return team_.stopped().has_value();
  }

  void announce(const Goal& goal) {
    team_.announce(fmt::format("the {} on line {}", goal.noun, goal.span.line()));
  }

  void decideAll() {
    std::size_t queries = 0;
    for (const Task& task : tasks_) {
      findings_.push_back({openRulings(task.passage)});
      queries += task.passage.countQueries();
    }
    const Allowance allowance(context_.options.seconds("timeout"));
    team_.shareOut(tasks_.size(), queries, [&](std::size_t index, smt::Solver& solver) {
      const Passage& passage = tasks_[index].passage;
      findings_[index].undecidability = findUndecidability(passage);
      decideGoals(passage, solver, allowance, findings_[index].rulings,
                  [&](const Goal& goal) { announce(goal); });
    });
  }

  void giveUpAt(const Gap& gap, std::string_view consequence) {
    if (said_.insert(fmt::format("{}:{}", gap.span.line(), gap.feature)).second) {
      report_.giveUp({Reason::Unsupported, gap.span,
                      fmt::format("{} is not supported{}", gap.feature, consequence)});
    }
  }

  void reportTask(const Task& task, const Findings& findings) {
    if (findings.undecidability && said_.insert("isolate " + task.core->isolate).second) {
      report_.warn(findings.undecidability->span,
                   "outside the decidable fragment, so Z3 may not answer: " +
                       findings.undecidability->reason);
    }
    if (task.passage.gap) {
      giveUpAt(*task.passage.gap, "");
    }
    for (std::size_t index = 0; index < findings.rulings.size(); ++index) {
      report_.add(obligationFor(task, index, findings.rulings[index]));
    }
  }

  Obligation obligationFor(const Task& task, std::size_t index, const Ruling& ruling) {
    const Goal& goal = task.passage.goals[index];
    Obligation obligation{goal.label, goal.span, kindOf(task, goal), ruling.verdict,
                          subjectOf(task, goal)};
    if (task.passage.action != nullptr) {
      obligation.facts.push_back({"action", task.passage.action->name});
    }
    if (goal.blockedBy) {
      giveUpAt(*goal.blockedBy, "");
    } else if (ruling.verdict == Verdict::Unknown && ruling.whyUnknown.empty()) {
      obligation.detail.push_back({"", "verifying stopped before this was decided"});
    } else if (ruling.verdict != Verdict::Pass && goal.doubt) {
      obligation.verdict = Verdict::Unknown;
      giveUpAt(*goal.doubt, ", and the proof does not go through without it");
    } else if (ruling.verdict == Verdict::Unknown) {
      obligation.detail.push_back({"", ruling.whyUnknown});
    } else if (ruling.verdict == Verdict::Fail) {
      stepFailed_ = stepFailed_ || goal.role != Goal::Role::Property;
      team_.run(1, 1, [&](const SolverTeam::Batch& batch) {
        obligation.detail = counterexampleFor(task, index, batch.solver);
      });
    }
    return obligation;
  }

  std::vector<Section> counterexampleFor(const Task& task, std::size_t index, smt::Solver& solver) {
    if (++counterexamples_ == 1) {
      explaining_ = Budget(
          {.seconds = context_.options.seconds("timeout").value_or(kSecondsForCounterexamples)});
    }
    if (counterexamples_ > kMaxCounterexamples || explaining_.secondsLeft() <= 0) {
      return {};
    }
    context_.progress(fmt::format("shrinking counterexample {}", counterexamples_));
    const std::optional<Counterexample> found =
        smallestCounterexample(*task.core, task.passage, index, solver, explaining_);
    if (!found) {
      return {{"", "Z3 has a counterexample, but found no small one to show"}};
    }
    for (const auto& [type, size] : found->sizes) {
      if (task.core->types[type].fields.empty()) {
        std::size_t& greatest = sizes_[task.core->types[type].name];
        greatest = std::max(greatest, size);
      }
    }
    return describe(*found, task.passage, task.passage.goals[index]);
  }

  Context& context_;
  Report& report_;
  const Agenda agenda_;
  const std::vector<Task>& tasks_;
  std::vector<Findings> findings_;
  SolverTeam team_;
  std::set<std::string> said_;
  std::size_t counterexamples_ = 0;
  Budget explaining_;
  std::map<std::string, std::size_t> sizes_;
  bool stepFailed_ = false;
};

}  // namespace

void verify(const Model& model, Context& context, Explorer explore) {
  Verifier(model, context).run(explore);
}

}  // namespace semlab::ivy
