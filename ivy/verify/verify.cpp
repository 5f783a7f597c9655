#include "ivy/verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <mutex>
#include <set>

#include "common/system/threads.hpp"
#include "ivy/verify/counterexample.hpp"
#include "ivy/verify/explanation.hpp"
#include "ivy/verify/prover.hpp"
#include "ivy/verify/stratification.hpp"
#include "ivy/verify/tasks.hpp"

namespace semlab::ivy {
namespace {

constexpr std::size_t kMaxCounterexamples = 10;
constexpr double kSecondsForCounterexamples = 8;
/// Starting Z3 takes about as long as this many easy queries.
constexpr std::size_t kQueriesWorthOneSolver = 24;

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
        cores_(unitsOfProof(model, context.budget)),
        tasks_(tasksOf(cores_, context.budget)) {
    for (const Task& task : tasks_) {
      findings_.push_back({openRulings(task.passage)});
      queries_ += task.passage.countQueries();
    }
  }

  void run(Explorer explore) {
    unlessStopped([&] { decideAll(); });
    for (std::size_t index = 0; index < tasks_.size(); ++index) {
      reportTask(tasks_[index], findings_[index]);
    }
    if (stepFailed_) {
      unlessStopped([&] {
        context_.progress("looking for a run that reaches the failure");
        reportReachability(explore, sizes_, context_);
      });
    }
  }

 private:
  /// After Ctrl-C or a limit no more work starts, and what was decided is still reported.
  void unlessStopped(FunctionRef<void()> work) {
    try {
      if (!stopped_) {
        work();
      }
    } catch (const Inconclusive& why) {
      stopped_ = true;
      report_.giveUp(why);
    }
  }

  void decideAll() {
    const Allowance allowance(context_.options.seconds("timeout"));
    const bool isSmall = queries_ <= kQueriesWorthOneSolver;
    Workers workers(isSmall ? 1 : std::min(tasks_.size(), context_.jobs()));
    // What a solver did before changes the models that it finds, so `solver_`, which will find the
    // counterexamples, takes no work that the threads share out.
    std::deque<smt::Solver> solvers(workers.count());
    std::mutex mutex;
    std::size_t decided = 0;
    const auto progress = [&](std::size_t more) {
      const std::scoped_lock lock(mutex);
      decided += more;
      context_.progress(fmt::format("{} of {} queries decided", decided, queries_));
    };
    workers.forEach(tasks_.size(), [&](std::size_t worker, std::size_t index) {
      Budget(context_.budget).poll();
      const Passage& passage = tasks_[index].passage;
      findings_[index].undecidability = findUndecidability(passage);
      decideGoals(passage, isSmall ? solver_ : solvers[worker], allowance, findings_[index].rulings,
                  progress);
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
      unlessStopped([&] { obligation.detail = counterexampleFor(task, index); });
    }
    return obligation;
  }

  std::vector<Section> counterexampleFor(const Task& task, std::size_t index) {
    if (++counterexamples_ == 1) {
      explaining_ = Budget(
          {.seconds = context_.options.seconds("timeout").value_or(kSecondsForCounterexamples)});
    }
    if (counterexamples_ > kMaxCounterexamples || explaining_.secondsLeft() <= 0) {
      return {};
    }
    context_.progress(fmt::format("shrinking counterexample {}", counterexamples_));
    const std::optional<Counterexample> found =
        smallestCounterexample(*task.core, task.passage, index, solver_, explaining_);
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
  std::vector<Core> cores_;
  std::vector<Task> tasks_;
  std::vector<Findings> findings_;
  std::size_t queries_ = 0;
  smt::Solver solver_;
  std::set<std::string> said_;
  std::size_t counterexamples_ = 0;
  Budget explaining_;
  std::map<std::string, std::size_t> sizes_;
  bool stepFailed_ = false;
  bool stopped_ = false;
};

}  // namespace

void verify(const Model& model, Context& context, Explorer explore) {
  Verifier(model, context).run(explore);
}

}  // namespace semlab::ivy
