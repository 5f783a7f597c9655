#include "ivy/verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "common/system/threads.hpp"
#include "ivy/link/audit.hpp"
#include "ivy/link/link.hpp"
#include "ivy/verify/counterexample.hpp"
#include "ivy/verify/explanation.hpp"
#include "ivy/verify/prover.hpp"
#include "ivy/verify/stratification.hpp"

namespace semlab::ivy {
namespace {

constexpr std::size_t kMaxCounterexamples = 10;
constexpr double kSecondsForCounterexamples = 8;
/// Starting Z3 takes about as long as this many easy queries.
constexpr std::ptrdiff_t kQueriesWorthOneSolver = 24;

/// One passage of one isolate, which one solver decides.
struct Task {
  const Core* core = nullptr;
  Passage passage;
  std::vector<Ruling> rulings;
  std::optional<Undecidability> undecidability;
};

/// What each isolate that is not trusted sees.
std::vector<Core> unitsOfProof(const Model& model) {
  const std::vector<View> isolates = View::isolates(model);
  checkCoverage(model, isolates);
  std::vector<Core> cores;
  for (const View& view : isolates) {
    if (!view.isolate().trusted) {
      checkInterference(model, view, cores.emplace_back(link(model, view)));
    }
  }
  return cores;
}

std::vector<Task> tasksOf(const std::vector<Core>& cores) {
  std::vector<Task> tasks;
  for (const Core& core : cores) {
    for (std::size_t number = 0; number < countPassages(core); ++number) {
      Passage passage = passageOf(core, number);
      if (!passage.goals.empty() || passage.gap) {
        tasks.push_back({&core, std::move(passage)});
      }
    }
  }
  return tasks;
}

std::string kindOf(const Passage& passage, const Goal& goal) {
  switch (goal.role) {
    case Goal::Role::Property: return "property";
    case Goal::Role::Assertion: return "assertion";
    default: return passage.action != nullptr ? "consecution" : "initiation";
  }
}

std::string subjectOf(const Task& task, const Goal& goal) {
  const bool isInvariant = goal.role == Goal::Role::Invariant;
  std::string subject;
  if (task.passage.action != nullptr) {
    subject = (isInvariant ? "after " : "in ") + task.passage.action->name;
  } else if (task.passage.of == Passage::Of::Initialisers) {
    subject = isInvariant ? "initially" : task.core->fragment ? "" : "in the initialisers";
  }
  const std::string& isolate = task.core->isolate;
  if (isolate.empty() || isolate == "this") {
    return subject;
  }
  return subject + (subject.empty() ? "" : ", ") + "isolate " + isolate;
}

class Verifier {
 public:
  Verifier(const Model& model, Context& context)
      : context_(context),
        report_(context.report),
        cores_(unitsOfProof(model)),
        tasks_(tasksOf(cores_)) {}

  void run(Explorer explore) {
    decideAll();
    for (const Task& task : tasks_) {
      reportTask(task);
    }
    if (stepFailed_) {
      reportReachability(explore, sizes_, context_);
    }
  }

 private:
  std::ptrdiff_t countQueries() const {
    std::ptrdiff_t count = 0;
    for (const Task& task : tasks_) {
      count += std::count_if(task.passage.goals.begin(), task.passage.goals.end(), needsSolver);
    }
    return count;
  }

  void decideAll() {
    const Allowance allowance(context_.options.seconds("timeout"));
    const bool isSmall = countQueries() <= kQueriesWorthOneSolver;
    Workers workers(isSmall ? 1 : std::min(tasks_.size(), context_.jobs()));
    // What a solver did before changes the models that it finds, so `solver_`, which will find the
    // counterexamples, takes no work that the threads share out.
    std::deque<smt::Solver> solvers(workers.count());
    workers.forEach(tasks_.size(), [&](std::size_t worker, std::size_t index) {
      Budget(context_.budget).poll();
      if (worker == 0) {
        context_.progress(fmt::format("{} of {} groups of obligations", index, tasks_.size()));
      }
      Task& task = tasks_[index];
      task.undecidability = findUndecidability(task.passage);
      task.rulings = decideGoals(task.passage, isSmall ? solver_ : solvers[worker], allowance);
    });
  }

  void giveUpAt(const Gap& gap, std::string_view consequence) {
    if (said_.insert(fmt::format("{}:{}", gap.span.line(), gap.feature)).second) {
      report_.giveUp({Reason::Unsupported, gap.span,
                      fmt::format("{} is not supported{}", gap.feature, consequence)});
    }
  }

  void reportTask(const Task& task) {
    if (task.undecidability && said_.insert("isolate " + task.core->isolate).second) {
      report_.warn(
          task.undecidability->span,
          "outside the decidable fragment, so Z3 may not answer: " + task.undecidability->reason);
    }
    if (task.passage.gap) {
      giveUpAt(*task.passage.gap, "");
    }
    for (std::size_t index = 0; index < task.rulings.size(); ++index) {
      report_.add(obligationFor(task, index));
    }
  }

  Obligation obligationFor(const Task& task, std::size_t index) {
    const Goal& goal = task.passage.goals[index];
    const Ruling& ruling = task.rulings[index];
    Obligation obligation{goal.label, goal.span, kindOf(task.passage, goal), ruling.verdict,
                          subjectOf(task, goal)};
    if (task.passage.action != nullptr) {
      obligation.facts.push_back({"action", task.passage.action->name});
    }
    if (goal.blockedBy) {
      giveUpAt(*goal.blockedBy, "");
    } else if (ruling.verdict != Verdict::Pass && goal.doubt) {
      obligation.verdict = Verdict::Unknown;
      giveUpAt(*goal.doubt, ", and the proof does not go through without it");
    } else if (ruling.verdict == Verdict::Unknown) {
      obligation.detail.push_back({"", ruling.whyUnknown});
    } else if (ruling.verdict == Verdict::Fail) {
      stepFailed_ = stepFailed_ || goal.role != Goal::Role::Property;
      obligation.detail = counterexampleFor(task, index);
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
  smt::Solver solver_;
  std::set<std::string> said_;
  std::size_t counterexamples_ = 0;
  Budget explaining_;
  std::map<std::string, std::size_t> sizes_;
  bool stepFailed_ = false;
};

}  // namespace

void verifyModel(const Model& model, Context& context, Explorer explore) {
  Verifier(model, context).run(explore);
}

std::string queriesOf(const Model& model) {
  const std::vector<Core> cores = unitsOfProof(model);
  smt::Script script;
  script.comment("Each check-sat is one obligation, which unsat proves.");
  for (const Task& task : tasksOf(cores)) {
    const auto title = [&](const Goal& goal) {
      return fmt::format("line {}: {} {}", goal.span.line(), kindOf(task.passage, goal),
                         subjectOf(task, goal));
    };
    const auto add = [&](const smt::Script& part) { script.append(part); };
    const auto inScope = [&](FunctionRef<void()> work) {
      script.command("push", {smt::integer(1)});
      work();
      script.command("pop", {smt::integer(1)});
    };
    const auto decide = [&](std::size_t goal) {
      script.comment(title(task.passage.goals[goal]));
      script.command("check-sat");
    };
    for (const Goal& goal : task.passage.goals) {
      if (!needsSolver(goal)) {
        script.comment(title(goal) +
                       (goal.blockedBy ? ": not supported" : ": holds without a query"));
      }
    }
    if (std::any_of(task.passage.goals.begin(), task.passage.goals.end(), needsSolver)) {
      inScope([&] { Query(task.passage).play({add, inScope, decide}); });
    }
  }
  return script.text();
}

}  // namespace semlab::ivy
